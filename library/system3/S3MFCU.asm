*----------------------------------------------------------------------
* The 5424's driver. An operation sends on the card in the hopper's
* wait station, punched and printed or not, and reads the next into it.
* Only a card that was read as blank is punched. The hoppers have one
* card path, so they take turns, and an error holds up both.
*----------------------------------------------------------------------
MFINUSE  $DC   X'00'
MFSTATUS $DC   AL2(0)
AREADIN  $DC   AL2(READIN)
APUNCHED $DC   AL2(PUNCHED)
*
USEMFCU  $B    YIELD
         $CLI  MFINUSE,0
         $BNE  USEMFCU
         $MVC  MFREADY+1,(READYQ,XR2),1
MFREADY  $TIO  MFCU,0,0,USEMFCU
         $MVI  MFINUSE,1
         $MVC  MFSIO+2,(READOP,XR2),2
         $TBN  (STATE,XR2),PUNCHING+BLANK
         $JF   MFSTART
         $MVC  MFSIO+2,(PUNCHOP,XR2),2
         $MVC  PUNCHED+95,(CARD+95,XR2),96
MFSTART  $LIO  MFCU,0,4,APUNCHED
         $LIO  MFCU,0,5,AREADIN
         $LIO  MFCU,0,6,APUNCHED
MFSIO    $SIO  MFCU,0,0,*-*
MFBUSY   $B    YIELD
         $TIO  MFCU,0,7,MFBUSY
         $SBF  (STATE,XR2),BLANK
         $SNS  MFCU,0,3,MFSTATUS
         $CLI  MFSTATUS,1       no-op alone is no error
         $JNH  MFCLEAR
         $MVC  NOTE-1,MFSTATUS,2
         $MVI  NOTE,MFCU
         $LA   XR1,MFCULOG
         $B    CHECK
MFHELD   $B    YIELD            until the operator runs the cards out
         $SNS  MFCU,0,3,COUNT
         $TBF  COUNT,X'C6'
         $BF   MFHELD
MFCLEAR  $MVI  MFINUSE,0
         $TBF  MFSTATUS,X'47'   punch, hopper or feed check, or no-op
         $BF   USEMFCU
         $TBF  MFSTATUS,X'80'   read check
         $JF   MFPUNCH
         $CLI  READIN+95,C' '
         $JNE  MFREAD
         $CLC  READIN+94,READIN+95,95
         $JNE  MFREAD
         $SBN  (STATE,XR2),BLANK
MFREAD   $TBN  (STATE,XR2),PUNCHING
         $JT   MFPUNCH
         $MVC  (CARD+95,XR2),READIN+95,96
         $L    IAR,(BACK,XR2)
MFPUNCH  $TBN  MFSIO+1,2        has it punched?
         $BF   USEMFCU
         $L    IAR,(BACK,XR2)
