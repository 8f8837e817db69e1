LOAD     OPSYN L
IF       OPSYN AIF
L        OPSYN ,
NEW      OPSYN NOSUCH                   => IFO014
         MACRO
         L     &R
         IF    (&R EQ 0).SKIP
         LOAD  &R,0(,&R)
.SKIP    MEND
         LOAD  1,8                      => 5810 0008
         L     2                        => 5820 2000
         END
