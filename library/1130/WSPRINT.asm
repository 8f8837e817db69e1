*----------------------------------------------------------------------
* The printer task, which a 1403 and an 1132 share. The SRCB moves the
* carriage (section 12.11.2): 80+N spaces N lines and 90+N skips to
* channel N, after printing or, with 20 added, before.
*
* $DRIVER lists three subroutines, which may yield: print the area,
* space a line, and skip to the channel in ACC. The last gives zero
* if the printer has no such channel, and then a line is spaced.
*----------------------------------------------------------------------
$PRINT   EQU   0
$SPACE   EQU   1
$SKIP    EQU   2
PRINTER  $TSL  FETCH
         $BZ   PRINTER
         $LD   $SRCB,3
         $SLA  11
         $BN   PRINTUSE
         $SRA  13               8C, 8E and the like are about forms
         $BNZ  PRINTER
PRINTUSE $LD   $SRCB,3
         $AND  FIRSTBIT
         $BNZ  MOVE
PRINT    $LD   $LENGTH,3
         $BZ   PRINTED
         $LD   $DRIVER,3
         $STO  $XR1,,L
         $TSL  $PRINT,1,I
PRINTED  $LD   $SRCB,3
         $AND  FIRSTBIT
         $BNZ  PRINTER
*
MOVE     $LD   $SRCB,3
         $AND  AMOUNT
         $STO  $MOVES,3
         $LD   $SRCB,3
         $SLA  11
         $BNN  SPACE
         $LD   $DRIVER,3
         $STO  $XR1,,L
         $LD   $MOVES,3
         $TSL  $SKIP,1,I
         $BNZ  MOVED
         $LD   ONELINE
         $STO  $MOVES,3
SPACE    $LD   $MOVES,3
         $BZ   MOVED
         $S    ONELINE
         $STO  $MOVES,3
         $LD   $DRIVER,3
         $STO  $XR1,,L
         $TSL  $SPACE,1,I
         $B    SPACE
MOVED    $LD   $SRCB,3
         $AND  FIRSTBIT
         $BNZ  PRINT
         $B    PRINTER
*
FIRSTBIT DC    X'0020'
AMOUNT   DC    X'000F'
ONELINE  DC    H'1'
