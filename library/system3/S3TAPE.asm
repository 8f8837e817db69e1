*----------------------------------------------------------------------
* The local command /*CARRIAGE [L=lines][,channel=line]... (section
* 11.9, part 2.5). A card with an error changes nothing.
*----------------------------------------------------------------------
TAPECARD $DC   C'/*CARRIAGE'
LENGTHIS $DC   C'L='
TAPENOTE $DC   X'C0DE0000'
TAPEMOST $DC   AL2(112)
TWELVE   $DC   AL2(12)
NEWFORMS $DC   AL2(0)
NEWTAPE  DS    XL13
*
CARRIAGE $MVC  NOTE,TAPENOTE,4
         $MVC  NEWTAPE+12,TAPE+12,14
         $MVI  (CARD+80,XR2),0  stops the scan
         $LA   XR1,(CARD+9,XR2)
TAPESKIP $LA   XR1,(1,XR1)
         $CLI  (0,XR1),C' '
         $BE   TAPESKIP
         $CLC  (1,XR1),LENGTHIS,2
         $JE   TAPELONG
         $CLI  (0,XR1),C'0'
         $JNL  TAPECHAN
         $J    TAPECOMA
TAPELONG $LA   XR1,(2,XR1)
         $B    DECIMAL
         $JE   TAPESYN
         $CLC  NUMBER,TAPEMOST,2
         $JH   TAPEVAL
         $CLI  NUMBER,0
         $JE   TAPEVAL
         $MVC  NEWFORMS,NUMBER,1
         $MVI  NEWTAPE+12,0
         $MVC  NEWTAPE+11,NEWTAPE+12,12
TAPENEXT $CLI  (0,XR1),C' '
         $JNH  TAPESET
TAPECOMA $CLI  (0,XR1),C','
         $JNE  TAPESYN
         $LA   XR1,(1,XR1)
TAPECHAN $B    DECIMAL
         $JE   TAPESYN
         $CLI  (0,XR1),C'='
         $JNE  TAPESYN
         $CLC  NUMBER,TWELVE,2
         $JH   TAPEVAL
         $CLI  NUMBER,0
         $JE   TAPEVAL
         $MVC  TAPELINE+3,ANEWTAPE,2
         $ALC  TAPELINE+3,NUMBER,2
         $LA   XR1,(1,XR1)
         $B    DECIMAL
         $JE   TAPESYN
         $CLC  NUMBER,NEWFORMS,2
         $JH   TAPEVAL
TAPELINE $MVC  *-*,NUMBER,1
         $B    TAPENEXT
TAPESYN  $MVI  NOTE,1
         $J    TAPETELL
TAPEVAL  $MVI  NOTE,2
         $J    TAPETELL
TAPESET  $MVC  TAPE+12,NEWTAPE+12,14
         $LIO  PRT,0,0,TAPE     FORMS is its high byte
TAPETELL $B    LOG
         $B    DORMANT
ANEWTAPE $DC   AL2(NEWTAPE)
