P        CSECT
         USING P,3,4
         LA    1,P+4095                 => 4110 3FFF
         LA    1,P+4096                 => 4110 4000
* ON A TIE THE HIGHEST REGISTER WINS, ELSE THE LEAST DISPLACEMENT
         USING P,9
         LA    1,P+8                    => 4110 9008
         USING P+8,2
         LA    1,P+8                    => 4110 2000
         DROP  2,9
         LA    1,P+8                    => 4110 3008
         DROP  2                        => IFO195
         USING P+4,3
         LA    1,P+8                    => 4110 3004
         PUSH  USING
         DROP  ,
         LA    1,P+8                    => IFO209
         POP   USING
         LA    1,P+8                    => 4110 3004
         POP   USING                    => IFO193
         LA    1,FIELD                  => IFO209
         USING MAP,7
         LA    1,ALIAS                  => 4110 7006
         DC    S(FIELD,5(6),100)        => 7004 6005 0064
* AN ABSOLUTE BASE SERVES ONLY ABSOLUTE ADDRESSES
         USING 5000,5
         LA    1,5001                   => 4110 5001
         USING P                        => IFO195
         USING NONE,6                   => IFO188 IFO217
MAP      DSECT
         DS    F
FIELD    DS    F
ALIAS    EQU   FIELD+2
         END
