*----------------------------------------------------------------------
* The printer task: the host's print files, and messages if there is no
* 5471. The 5203 has no carriage tape, so TAPE stands for one.
*----------------------------------------------------------------------
FORMS    DC    AL1(&S3FORML)
TAPE     DC    AL1(0,&PC(1),&PC(2),&PC(3),&PC(4),&PC(5),&PC(6))
         DC    AL1(&PC(7),&PC(8),&PC(9),&PC(10),&PC(11),&PC(12),0,0,0)
SPACE    EQU   X'E000'          Q and control bytes, less the amount
PRSPACE  EQU   X'E200'
SKIP     EQU   X'E400'
MOVEMENT $DC   AL2(0)
ACHAIN   $DC   AL2(CHAIN)
ALINE    $DC   AL2(LINE)
*
PRINTER  $B    YIELD
         AIF   (&PRTCONS EQ 0).PRINT2
         $TBN  PRINTS+FLAGS,OPEN
         $BF   TELL
         $TBN  PRINTS+FLAGS,OPEN
         $JF   PRJOB
         AIF   (&PRTCONS EQ 1).PRINT1
         $MVC  CONSOLE+GETAT,CONSOLE+PUTAT,2  drop the host's messages
         $MVC  CONSOLE+FREE,CONSOLE+SIZE,2
         AGO   .PRINT2
.PRINT1  $TBN  HELD,2           two blocks of them interrupt the job
         $JF   PRJOB
         $B    EJECT
         $B    TELL
         $B    EJECT
.PRINT2  ANOP
PRJOB    $LA   XR1,PRINTS
         $B    POLL
         $BE   PRINTER
         $B    CLEAR
         $MVI  WIDTH,132
         $B    UNPACK
         $JNE  PRRECORD
         $SBF  PRINTS+FLAGS,OPEN
         $B    PRINTER
*
* In the SRCB, 10 skips to a channel and 20 moves before printing.
*
PRRECORD $MVC  MOVEMENT,SRCB,1
         $SBF  MOVEMENT,X'F0'
         $TBN  SRCB,X'10'
         $JT   PRSKIP
         $CLI  SRCB,X'8E'
         $JE   PRFORMS
         $CLI  MOVEMENT,3
         $BH   PRINTER          not for this printer
         $MVI  MOVEMENT-1,SPACE/256
         $TBN  SRCB,X'20'
         $JT   PRFIRST
         $J    PRSPACED
PRFORMS  $MVC  MOVEMENT,INVIEW,2  a call for other forms must be seen
         $LA   XR1,PRSPACE+3
         $J    PRBOTH
INVIEW   $DC   AL2(SPACE+3)
PRSKIP   $LA   XR1,TAPE
         $MVC  PRLOOKUP+4,MOVEMENT,1
PRLOOKUP $MVC  MOVEMENT,(*-*,XR1),1
         $MVI  MOVEMENT-1,SKIP/256
         $TBN  SRCB,X'20'
         $JT   PRFIRST
         $LA   XR1,PRSPACE+1    a skip to this same line would not move
PRBOTH   $B    PRINT
         $L    XR1,MOVEMENT
         $CLI  MOVEMENT,0
         $BNE  PRINT            a channel may have no line
         $B    PRINTER
PRFIRST  $L    XR1,MOVEMENT
         $CLI  MOVEMENT,0
         $BNE  PRINT
         $MVI  MOVEMENT,0
PRSPACED $MVI  MOVEMENT-1,PRSPACE/256
         $L    XR1,MOVEMENT
         $B    PRINT
         $B    PRINTER
         AIF   (&PRTCONS EQ 0).PRINT4
*
* TELL - print the messages that there are.
*
TELL     $ST   ARR,TELLX+3
TELLNEXT EQU   *
         AIF   (&PRTCONS NE 1).PRINT3
         $MVI  HELD,0
.PRINT3  $B    ANYMSG
TELLX    $BE   *-*
         $B    CLEAR
         $B    MESSAGE
         $LA   XR1,PRSPACE+1
         $B    PRINT
         $B    TELLNEXT
         AIF   (&PRTCONS NE 1).PRINT4
HELD     $DC   X'00'            a bit for each block of messages
*
* EJECT - skip to channel 1.
*
EJECT    $ST   ARR,PRINTX+3
         $MVI  PRINTSIO+1,SKIP/256
         $MVC  PRINTSIO+2,TAPE+1,1
         $CLI  TAPE+1,0
         $JNE  PRREADY
         $J    PRINTX
.PRINT4  ANOP
*
* PRINT - do the operation in XR1, and do it again after a print check.
*
PRINT    $ST   ARR,PRINTX+3
         $ST   XR1,PRINTSIO+2
PRREADY  $B    YIELD
         $TIO  PRT,0,0,PRREADY
         $LIO  PRT,0,4,ACHAIN
         $LIO  PRT,0,6,ALINE
PRINTSIO $SIO  PRT,0,0,*-*
PRBUSY   $B    YIELD
         $TIO  PRT,0,6,PRBUSY
         $SNS  PRT,0,3,NOTE-1
         $TBF  NOTE-2,X'16'
PRINTX   $BT   *-*
         $MVI  NOTE,PRT
         $LA   XR1,PRTLOG
         $B    CHECK
         $B    PRREADY
*
* CLEAR - blank the line, and point XR1 at it.
*
CLEAR    $ST   ARR,CLEARX+3
         $LA   XR1,LINE
         $MVI  (131,XR1),C' '
         $MVC  (130,XR1),(131,XR1),131
CLEARX   $B    *-*
