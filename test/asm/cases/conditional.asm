         LCLA  &A,&I,&V(3)
         LCLB  &B
         LCLC  &C
P        CSECT
&A       SETA  -7/2+X'10'*2
         DC    AL1(&A)                  => 1D
* A NUMBER LOSES ITS SIGN IN SUBSTITUTION, NOT IN ARITHMETIC
&A       SETA  -5
&I       SETA  &A+6
         DC    AL1(&A,&I)               => 05 01
&B       SETB  (1 OR 0 AND 0)
&A       SETA  &B+1
         DC    AL1(&A)                  => 02
&B       SETB  (NOT(&A GT 1) OR '&C' NE '')
         DC    AL1(&B)                  => 00
* LETTERS ARE BELOW DIGITS, AND A SHORT STRING IS BELOW A LONG ONE
&B       SETB  ('Z' LT '0' AND 'Z' LT 'AA')
         DC    AL1(&B)                  => 01
&C       SETC  'ABCDEFGHIJ'(9,5).(2)'X'.'''Y'(2,1)
         DC    C'&C'                    => "IJXXY"
&C       SETC  'A&&B'
&A       SETA  K'&C
         DC    C'&C&A'                  => "A&B4"
&C       SETC  '12'
&A       SETA  &C*2
         DC    AL1(&A.0)                => F0
.LOOP    ANOP
&V(&I)   SETA  &I*&I
&I       SETA  &I+1
         AIF   (&I LE 3).LOOP
         DC    AL1(&V(1),&V(&V(1)+2))   => 01 09
         AGO   .OVER
         DC    A(NEVER)
.OVER    ANOP
&C       SETC  'LR'
         &C    1,2                      => 1812
         END
