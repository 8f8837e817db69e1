*----------------------------------------------------------------------
* Work areas. No card loads them, so they may lie over RTPLOAD.
* WSOPTS has allowed for them in &FIXED and &RING.
*----------------------------------------------------------------------
TXBLOCK  $BSS  &MLBFSIZ
RXBLOCK  $BSS  &MLBFSIZ
CONSLINE $BSS  $TYPED
KEYLINE  $BSS  $TYPED
NOTERING $BSS  $NOTES
CMDRING  $BSS  $COMMAND
CONSRING $BSS  &RING
         AIF   (&RD2501 EQ 0).A1442
         $BSS  1                the column count
CARD2501 $BSS  80
RING2501 $BSS  &MLBFSIZ
.A1442   AIF   (&RD1442 EQ 0).APUNCH
CARD1442 $BSS  80
RING1442 $BSS  &MLBFSIZ
.APUNCH  AIF   (&PN1442 EQ 0).A1403
PUNCARD  $BSS  80
PUNRING  $BSS  &RING
.A1403   AIF   (&PR1403 EQ 0).A1132
LINE1403 $BSS  &PRFOTLW
RING1403 $BSS  &RING
.A1132   AIF   (&PR1132 EQ 0).AEND
LINE1132 $BSS  120
MAP      $BSS  48*8,E
RING1132 $BSS  &RING
.AEND    ANOP
*
* If changes have made the program too large for &RTPLORG or &MACHSIZ,
* one of these is flagged. Raise &CODE in WSOPTS to shrink the rings.
*
         DC    0S((&RTPLORG-(TXBLOCK-RTP1130)+32)/32-1)
         DC    0S((2*&MACHSIZ-(*-RTP1130)+32)/32-1)
