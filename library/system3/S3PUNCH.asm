*----------------------------------------------------------------------
* A hopper's task, when it has blank cards. It waits until the host has
* a file to punch or the operator takes the cards away.
*----------------------------------------------------------------------
PUAWAIT  $B    YIELD
         $MVC  PUREADY+1,(READYQ,XR2),1
PUREADY  $TIO  0,0,0,DORMANT
         $LA   XR1,PUNCHES
PUSEARCH $TBN  (FLAGS,XR1),ASKED
         $TBF  (FLAGS,XR1),TAKEN
         $JT   PUBIND
         $LA   XR1,(STREAMSZ,XR1)
         $CLI  (BLOCKS,XR1),0
         $BNE  PUSEARCH
         $B    PUAWAIT
PUBIND   $SBN  (FLAGS,XR1),TAKEN
         $ST   XR1,(BOUND,XR2)
         $SBN  (STATE,XR2),PUNCHING
PUCARD   $B    YIELD
         $L    XR1,(BOUND,XR2)
         $B    POLL
         $BE   PUCARD
         $LA   XR1,(CARD,XR2)
         $MVI  (95,XR1),C' '
         $MVC  (94,XR1),(95,XR1),95
         $MVI  WIDTH,80
         $B    UNPACK
         $BE   RELEASE
         $MVC  (COLUMNS,XR2),FILLED,1
         AIF   (&S35424 EQ 0).PUNCH3
*
* Some 80-column cards need another form on 96 columns.
*
         $CLI  (READYQ,XR2),16*RP
         $JE   PUSEND
         $CLI  (CARD,XR2),X'6A'
         $JE   PUJOB
         AIF   (&S396COL EQ 0).PUNCH1
         $CLI  (CARD+72,XR2),X'80'
         $JE   PUHALF
.PUNCH1  AIF   (&S3OBJDK EQ 0).PUNCH3
         $CLI  (CARD,XR2),X'02'
         $JE   PUOBJECT
.PUNCH3  ANOP
PUSEND   $B    OPERATE
         $B    PUCARD
         AIF   (&S35424 EQ 0).PUNCH5
*
* A job separator has each digit of the job number over ten columns.
*
PUJOB    $LA   XR1,JOBDIGIT
         $MNN  (0,XR1),(CARD+41,XR2)
         $MNN  (1,XR1),(CARD+51,XR2)
         $MNN  (2,XR1),(CARD+61,XR2)
         $MNN  (3,XR1),(CARD+71,XR2)
PUDIGIT  $CLI  (0,XR1),C'9'
         $JNH  PUDIGITS
         $MVI  (0,XR1),C'0'
PUDIGITS $LA   XR1,(1,XR1)
         $CLI  (0,XR1),C' '
         $BNE  PUDIGIT
         $MVC  (CARD+94,XR2),(CARD+95,XR2),63
         $MVC  (CARD+31,XR2),JOBCARD,32
         $B    PUSEND
         DC    C'**********  JOB '
JOBDIGIT DC    C'0000'
JOBCARD  $DC   C'  **********'
         AIF   (&S396COL EQ 0).PUNCH4
*
* SYS3CNVT's cards: an odd one has the left half, an even one the rest.
*
PUHALF   $TBN  (CARD+79,XR2),1
         $JF   PURIGHT
         $MVC  (WORK+47,XR2),(CARD+49,XR2),48
         $B    PUCARD
PURIGHT  $MVC  (CARD+95,XR2),(CARD+49,XR2),48
         $MVC  (CARD+47,XR2),(WORK+47,XR2),48
         $B    PUSEND
.PUNCH4  AIF   (&S3OBJDK EQ 0).PUNCH5
*
* An object card becomes two cards of digits, marked in column 81.
*
PUOBJECT $MVC  (WORK+79,XR2),(CARD+79,XR2),80
         $MVI  (CARD+80,XR2),C'1'
         $B    SPREAD
         $B    OPERATE
         $MVC  (WORK+39,XR2),(WORK+79,XR2),40
         $MVI  (CARD+80,XR2),C'2'
         $B    SPREAD
         $B    PUSEND
*
* SPREAD - turn the first 40 bytes of WORK into 80 columns.
*
SPREAD   $ST   ARR,SPREADX+3
         $LA   XR1,(CARD,XR2)
         $MVI  SPREAD1+4,WORK
SPREAD1  $MVC  BYTE,(*-*,XR2),1
         $B    HEXOUT
         $ALC  SPREAD1+4,ONE,1
         $CLI  SPREAD1+4,WORK+40
         $BNE  SPREAD1
SPREADX  $B    *-*
.PUNCH5  ANOP
