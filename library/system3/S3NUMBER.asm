*----------------------------------------------------------------------
* Numbers on cards. The start needs both routines; they stay below the
* POOL only if an option needs one later.
*----------------------------------------------------------------------
*
* HEXIN - turn the two digits at XR1 into BYTE, and step past them.
*
HEXIN    $ST   ARR,HEXINX+3
         $MVC  PAIR,(1,XR1),2
         $LA   XR1,(2,XR1)
         $CLI  PAIR-1,C'0'
         $JNL  HEXLOW
         $ALC  PAIR-1,NINE,1
HEXLOW   $CLI  PAIR,C'0'
         $JNL  HEXJOIN
         $ALC  PAIR,NINE,1
HEXJOIN  $MZN  BYTE,PAIR-1
         $MNN  BYTE,PAIR
HEXINX   $B    *-*
PAIR     $DC   AL2(0)
NINE     $DC   AL1(9)
*
* DECIMAL - turn the digits at XR1 into NUMBER, and step past them.
* Gives equal if there are none. A huge number stays huge.
*
DECIMAL  $ST   ARR,DECIMALX+3
         $MVC  NUMBER,ZERO,2
         $MVI  RUN,0
DECNEXT  $CLI  (0,XR1),C'0'
         $JL   DECDONE
         $MVI  RUN,1
         $MNN  DIGIT,(0,XR1)
         $LA   XR1,(1,XR1)
         $CLI  NUMBER-1,X'18'
         $BH   DECNEXT
         $ALC  NUMBER,NUMBER,2
         $MVC  PAIR,NUMBER,2
         $ALC  NUMBER,NUMBER,2
         $ALC  NUMBER,NUMBER,2
         $ALC  NUMBER,PAIR,2
         $ALC  NUMBER,DIGIT,2
         $B    DECNEXT
DECDONE  $CLI  RUN,0
DECIMALX $B    *-*
NUMBER   $DC   AL2(0)
DIGIT    $DC   AL2(0)
*
* From here up to the TAG lie the line's blocks and then the rings.
*
KEEPHEX  EQU   (&S3OBJDK+&S3CMDS+1)/2
POOL     EQU   HEXIN+(DECIMAL-HEXIN)*KEEPHEX+(*-DECIMAL)*&S3CMDS
