*----------------------------------------------------------------------
* The cards behind the deck (section 4.23, $INIT): REP and &MLBFSIZ=
* cards, and then EOR or /*SIGNON. Any other card is passed over.
*----------------------------------------------------------------------
BEGIN    $B    READCARD
         $CLC  READIN+3,EORCARD,3
         $BE   CONNECT
         $CLC  READIN+7,SIGNWORD,8
         $JE   OWNSIGN
         $CLC  READIN+8,SIZECARD,9
         $JE   OWNSIZE
         $CLC  READIN+3,REPCARD,3
         $BNE  BEGIN
         $MVI  READIN+80,C' '   stops the scan
         $LA   XR1,READIN+8
         $CLI  (0,XR1),C' '
         $JE   REPDATA          it goes on from the card before
         $B    HEXIN
         $MVC  REPSTORE+2,BYTE,1
         $B    HEXIN
         $MVC  REPSTORE+3,BYTE,1
REPDATA  $LA   XR1,READIN+15
REPCOMMA $LA   XR1,(1,XR1)
REPNEXT  $CLI  (0,XR1),C','
         $BE   REPCOMMA
         $CLI  (0,XR1),C' '
         $BE   BEGIN
         $CLI  (1,XR1),C' '     half a byte
         $BE   BEGIN
         $B    HEXIN
REPSTORE $MVC  *-*,BYTE,1
         $ALC  REPSTORE+3,ONE,2
         $B    REPNEXT
OWNSIGN  $MVC  SIGNCARD+79,READIN+79,80
         $B    CONNECT
*
* A size that is too small, or too large for storage, halts with EE.
* START goes on without it.
*
OWNSIZE  $LA   XR1,READIN+9
         $B    DECIMAL
         $CLC  NUMBER,SMALLEST,2
         $JL   BADSIZE
         $CLC  NUMBER,LARGEST,2
         $JH   BADSIZE
         $MVC  BLOCK,NUMBER,2
         $B    BEGIN
BADSIZE  $HPL  EE
         $B    BEGIN
*
* READCARD - read a card to READIN. An error halts with F3.
*
READCARD $ST   ARR,READX+3
         AIF   (&S35424 EQ 0).REPS1
REREAD   $APL  MFCU,0,0
         $LIO  MFCU,0,5,AREADIN
         $SIO  MFCU,0,1,5
         $APL  MFCU,0,7
         $SNS  MFCU,0,3,COUNT
         $TBF  COUNT,X'87'
         AGO   .REPS2
.REPS1   ANOP
REREAD   $APL  RP,0,0
         $LIO  RP,0,4,AREADIN
         $SIO  RP,0,1,1
         $APL  RP,0,2
         $SNS  RP,0,3,COUNT
         $TBN  COUNT,X'40'
         $JF   READSEEN
         $SIO  RP,0,0,1         run the last card out
         $APL  RP,0,2
READSEEN $TBF  COUNT,X'97'
.REPS2   ANOP
READX    $BT   *-*
         $HPL  F3
         $B    REREAD
         AIF   (&S35424 EQ 1).REPS3
AREADIN  $DC   AL2(READIN)
.REPS3   ANOP
EORCARD  $DC   C'EOR'
REPCARD  $DC   C'REP'
SIZECARD $DC   C'&&MLBFSIZ='
SIGNWORD $DC   C'/*SIGNON'
SMALLEST $DC   AL2(150)
LARGEST  $DC   AL2(ROOM/&BLOCKS)
