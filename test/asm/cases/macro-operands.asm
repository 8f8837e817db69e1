         MACRO
&L       SHOW  &A,&B,&K=KEY,&E=
&L       DC    C'&A/&B/&K/&E'
         MEND
         MACRO
         COUNT &P
         LCLA  &ALL,&N,&K
&ALL     SETA  N'&SYSLIST
&N       SETA  N'&P
&K       SETA  K'&P
         DC    AL1(&ALL,&N,&K)
         MEND
         MACRO
         PICK  &P
         DC    C'&P(2).&SYSLIST(2,1)/&P(N'&P)'
         MEND
         MACRO
         RELAY &P
         LCLC  &C
&C       SETC  '&P'
         COUNT &P
         COUNT &C
         COUNT (&P(1),&C)
         MEND
         MACRO
         INNER &P
         COUNT &P(2)
         MEND
P        CSECT
         PRINT DATA
         SHOW  1,2                      => "1/2/KEY/"
         SHOW  E=X,,2,3,K=              => "/2//X"
         SHOW  1,Z=2                    => "1//KEY/" IFO092
         SHOW  K=1,K=2                  => "//2/" IFO091
         SHOW  (1,2                     => IFO024
         COUNT C' ,=',B                 => 02 01 06
         COUNT (A,(B,C),)               => 01 03 0A
         COUNT (A)+(B)                  => 01 01 07
         COUNT ,X                       => 02 00 00
         PICK  (A,B,C),(D,E)            => "BD/C"
         PICK  A,D                      => "D/A"
* A SUBLIST STAYS ONE WHEN HANDED ON, BUT NOT BY WAY OF SETC
         RELAY (A,B)                    => 010205 010105 010209
         INNER (A,(B,C))                => 01 01 05
         END
