*----------------------------------------------------------------------
* A hopper's task. Its first card makes a dormant hopper a reader or,
* if it is blank, a punch (section 11.9, part 2.2). The hoppers share
* this code, so what must outlast a yield is in the hopper's block.
*----------------------------------------------------------------------
EOFCARD  $DC   C'/*EOF'
CARDROOM $DC   AL2(CARDREC)
*
* OPERATE - have the hopper's driver read the next card, or punch one.
*
OPERATE  $ST   ARR,(BACK,XR2)
         $L    IAR,(DRIVER,XR2)
*
RELEASE  $L    XR1,(BOUND,XR2)
         $SBF  (FLAGS,XR1),OPEN+TAKEN
DORMANT  $MVI  (STATE,XR2),0
         $B    OPERATE
         $TBN  (STATE,XR2),BLANK
         $BT   PUAWAIT
         $CLC  (CARD+4,XR2),EOFCARD,5
         $BE   DORMANT
         AIF   (&S3CMDS EQ 0).READ1
         $CLC  (CARD+9,XR2),TAPECARD,10
         $BE   CARRIAGE
.READ1   ANOP
RDAWAIT  $B    YIELD
         $LA   XR1,READERS
RDSEARCH $TBF  (FLAGS,XR1),TAKEN
         $JT   RDASK
         $LA   XR1,(STREAMSZ,XR1)
         $CLI  (RCB,XR1),0
         $BNE  RDSEARCH
         $B    RDAWAIT
RDASK    $MVI  (FLAGS,XR1),TAKEN
         $MVI  (CONTROL,XR1),REQUEST
         $ST   XR1,(BOUND,XR2)
RDCARD   $B    YIELD
         $L    XR1,(BOUND,XR2)
         $TBN  (FLAGS,XR1),OPEN
         $BF   RDCARD
         $CLC  (FREE,XR1),CARDROOM,2
         $BL   RDCARD
         $ST   XR1,RING
         $CLC  (CARD+4,XR2),EOFCARD,5
         $JE   RDEND
         $LA   XR1,(CARD,XR2)
         AIF   (&S3OBJDK EQ 0).READ2
*
* Two cards with 1 and 2 in column 81 hold an object card in digits.
*
         $CLI  (CARD+80,XR2),C'1'
         $JNE  RDSECOND
         $MVI  SQUEEZED+2,WORK
         $B    SQUEEZE
         $SBN  (STATE,XR2),HALFWAY
         $J    RDNEXT
RDSECOND $CLI  (CARD+80,XR2),C'2'
         $TBN  (STATE,XR2),HALFWAY
         $SBF  (STATE,XR2),HALFWAY
         $JC   RDSEND,X'96'     false, high or low
         $MVI  SQUEEZED+2,WORK+40
         $B    SQUEEZE
         $LA   XR1,(WORK,XR2)
.READ2   ANOP
RDSEND   $MVI  WIDTH,80
         $B    PACK
RDNEXT   EQU   *
         AIF   (&S31442 EQ 0).READ3
         $MVC  (CARD+4,XR2),EOFCARD,5
         $TBN  (STATE,XR2),LASTCARD
         $BT   RDCARD
.READ3   $B    OPERATE
         $B    RDCARD
*
* The next request for this stream must not overtake its end of file.
*
RDEND    $MVI  WIDTH,0
         $B    PACK
RDDRAIN  $B    YIELD
         $L    XR1,(BOUND,XR2)
         $CLC  (FREE,XR1),(SIZE,XR1),2
         $BNE  RDDRAIN
         $B    RELEASE
         AIF   (&S3OBJDK EQ 0).READ4
*
* SQUEEZE - turn 80 digits at XR1 into 40 bytes of the hopper's block.
*
SQUEEZE  $ST   ARR,SQUEEZEX+3
         $MVI  RUN,40
SQUEEZE1 $B    HEXIN
SQUEEZED $MVC  (*-*,XR2),BYTE,1
         $ALC  SQUEEZED+2,ONE,1
         $SLC  RUN,ONE,1
         $BNZ  SQUEEZE1
SQUEEZEX $B    *-*
.READ4   ANOP
