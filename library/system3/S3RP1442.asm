*----------------------------------------------------------------------
* The 1442's driver. After an error it does the same again, once the
* operator has made the unit ready.
*----------------------------------------------------------------------
RPDATA   $DC   AL2(HOPPER80+CARD)
RPCOUNT  $DC   AL2(0)           128 less the columns to punch
*
USE1442  $B    YIELD
         $TIO  RP,0,0,USE1442
         $LIO  RP,0,4,RPDATA
         $MVC  RPSIO+2,(READOP,XR2),2
         $TBN  (STATE,XR2),PUNCHING
         $JF   RPSIO
         $MVC  RPSIO+2,(PUNCHOP,XR2),2
         $MVI  RPCOUNT,128
         $SLC  RPCOUNT,(COLUMNS,XR2),1
         $LIO  RP,0,0,RPCOUNT
RPSIO    $SIO  RP,0,0,*-*
RPBUSY   $B    YIELD
         $TIO  RP,0,2,RPBUSY
         $SNS  RP,0,3,NOTE-1
         $TBF  NOTE-1,X'B7'
         $TBF  NOTE-2,X'1F'
         $JT   RPDONE
         $MVI  NOTE,RP
         $LA   XR1,RPLOG
         $B    CHECK
         $B    USE1442
RPDONE   $TBN  (STATE,XR2),PUNCHING
         $JT   RPBACK
         $CLI  (CARD+79,XR2),C' '
         $JNE  RPLAST
         $CLC  (CARD+78,XR2),(CARD+79,XR2),79
         $JNE  RPLAST
         $SBN  (STATE,XR2),BLANK
RPLAST   $TBN  NOTE-1,X'40'
         $JF   RPBACK
         $SBN  (STATE,XR2),LASTCARD
         $SIO  RP,0,0,1         run it out
RPRUNOUT $B    YIELD
         $TIO  RP,0,2,RPRUNOUT
RPBACK   $L    IAR,(BACK,XR2)
