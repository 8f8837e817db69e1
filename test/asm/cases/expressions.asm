P        START 256
A        DC    AL2(2+3*4,(2+3)*4)       => 000E 0014
B        DC    AL1(7/2,-7/2,7/0,--3)    => 03 FD 00 03
         DC    AL1(10-3-2,24/4/2)       => 05 03
         DC    AL2(C'AB',C'''')         => C1C2 007D
         DC    AL2(X'1F'+B'11')         => 0022
         DC    A(X'FFFFFFFF'/2)         => 00000000
         DC    AL1((B-A)/2,(-A+B)*2)    => 02 08
         DC    AL2(B,A+B-P)             => 0104 0104
         DC    AL1(L'A,L'SUM,L'WIDE)    => 02 02 50
SUM      EQU   A+1
WIDE     EQU   0,80
         DC    A(A*2)                   => IFO217
         DC    A(65536*65536)           => IFO235
         DC    A(2147483648)            => IFO169
         DC    A(C'ABCDE')              => IFO169
         DC    A(1+)                    => IFO234
         DC    A(NINELETTR)             => IFO187
         DC    A(NO+SUCH)               => IFO188 IFO188
         DC    A((((((((1))))))))       => IFO233
A        EQU   1                        => IFO196
EARLY    EQU   LATE                     => IFO231
LATE     EQU   1
1ST      DS    F                        => IFO016
         END
