* CONDITIONAL ASSEMBLY KNOWS A MODIFIER ONLY IF IT IS A PLAIN NUMBER
         MACRO
         TYPE  &P
         LCLC  &T
&T       SETC  T'&P
         DC    C'&T'
         MEND
         MACRO
         SIZE  &P
         LCLA  &L
&L       SETA  L'&P
         DC    C'&L'
         MEND
         MACRO
&N       NONE
         MEND
         LCLA  &N
&N       SETA  3
P        CSECT
         TYPE  BYSYMBOL                 => "C"
         SIZE  BYSYMBOL                 => "1" IFO120
         TYPE  BYSET                    => "X"
         TYPE  FIXED                    => "G"
         TYPE  REPEATED                 => "F"
         SIZE  REPEATED                 => "4"
         TYPE  NESTED                   => "U"
         SIZE  SCALED                   => "2"
         SIZE  DOUBLED                  => "5"
* A NAME THAT OPEN CODE HAS TWICE HAS NO TYPE, EVEN IF ONE IS SKIPPED
         TYPE  TWICE                    => "U"
         TYPE  CALLED                   => "M"
         TYPE  P                        => "J"
MAP      DSECT
TWO      EQU   2
BYSYMBOL DS    CL(TWO)
BYSET    DS    XL&N
FIXED    DS    FL(TWO)
REPEATED DS    (&N)F
NESTED   DS    ((TWO+2)/4)F
SCALED   DS    HS(TWO)'1'
DOUBLED  DS    C'A&&B''C'
TWICE    DS    F
         AGO   .PAST
TWICE    DS    H
.PAST    ANOP
CALLED   NONE
CALLED   NONE
P        CSECT
         END
