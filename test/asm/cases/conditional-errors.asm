         MACRO
         SPIN
.AGAIN   AGO   .AGAIN
         MEND
         MACRO
         NEVER
         DC    C'&NONE'                 => IFO006
         AGO   .NOWHERE                 => IFO076
         MEND
         MACRO
         NOTE  &S
         MNOTE &S,'SAID'
         MEND
         LCLA  &A,&V(2)
         LCLC  &C
FOUR     EQU   4
         MNOTE FOUR,'NO SYMBOL'         => IFO178
         LCLB  &A                       => IFO005
&A       SETC  'X'                      => IFO031
&A       SETA  'X'                      => IFO021
&A       SETA  1+                       => IFO178
&A       SETA  &V                       => IFO007
&A       SETA  &V(3)                    => IFO112
&A       SETA  &C                       => IFO109
&C       SETC  'AB'
&A       SETA  &C                       => IFO108
&A       SETA  2147483647+1             => IFO110
&C       SETC  'AB'(3,1)                => IFO117
&C       SETC  'AB'(0,1)                => IFO115
&C       SETC  (256)'A'                 => IFO105
&C       SETC  'SPIN'
         &C    ,                        => IFO101
         AIF   (1 EQ 1)                 => IFO073
         SPIN  ,                        => IFO118
         NOTE  4                        => IFO197
         NOTE  *
         MEXIT ,                        => IFO023
         END
