P        START X'101'
         DC    AL2(*)                   => 0108
         DS    CL3
         DC    AL2(*)                   => 010D
         CNOP  6,8                      => 070007000700
         DC    AL2(*)                   => 0116
         DS    0D,XL300
         ORG   P+2
         DC    AL2(*)                   => 010A
         ORG   ,
         DC    AL2(*)                   => 0244
NEXT     CSECT
         DC    AL2(*)                   => 0248
P        CSECT
         DC    AL2(*)                   => 0246
         ORG   P-1                      => IFO172
         ORG   NEXT                     => IFO173
         ORG   5                        => IFO174
         CNOP  1,4                      => IFO181
         CNOP  0,2                      => IFO180
         DS    300XL65535               => IFO246
         START 0                        => IFO164
         END
