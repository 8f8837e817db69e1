* PRINT prints the six digits that end at XR1, without leading zeros.
* The 5203 wants its line at 7C in a page, so LINE is not relocated.
PRINTER  START 0
         ENTRY PRINT
LINE     EQU   X'7C'             the loader has no more use for it
PRINT    $ST   ARR,RETURN+3
         $MVI  LINE+131,C' '
         $MVC  LINE+130,LINE+131,131
         $MVC  LINE+5,(0,XR1),6
         $ITC  LINE,BLANK,5
         $LIO  14,0,6,ALINE
         $SIO  14,0,2,1          print, and space a line
         $APL  14,0,6
RETURN   $B    *-*
BLANK    $DC   C' '
ALINE    $DC   AL2(LINE)
         END
