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
         USING P+MAP,6                  => IFO217
* REGISTER 0 HOLDS ZERO WHATEVER IS SAID, AND CAN ONLY COME FIRST
         DROP  ,
         USING P+64,0,1
         LA    1,P+8                    => 4110 0008
         LA    1,P+4100                 => 4110 1004
         DROP  ,
         USING P,8,0                    => IFO195
         LA    1,P+8                    => 4110 8008
* A BAD REGISTER ENDS A USING. DROP GOES ON, BUT NOT PAST AN IDLE ONE
         USING P,9,P,10                 => IFO195
         LA    1,P+8192                 => IFO209
         DROP  2,9                      => IFO195
         LA    1,P+8                    => 4110 9008
         DROP  NONE,16,9                => IFO188 IFO195 IFO195
         LA    1,P+8                    => 4110 8008
MAP      DSECT
         DS    F
FIELD    DS    F
ALIAS    EQU   FIELD+2
         END
