*----------------------------------------------------------------------
* The load-mode card. A column gives an operation code and a
* displacement of -64 to 63: no long form, no index register and no
* I/O function. Words that need those are punched in a form that the
* set-up code shifts or adds into place.
*
* The cards after this one have a byte in rows 12-5 of each column.
* A hole in row 6 marks a card's last byte, one in row 7 the last of
* all.
*----------------------------------------------------------------------
$CARD    EQU   X'50'            both the card area and its length
$ALWAYS  EQU   X'38'            zero, negative or positive
$MINUS   EQU   X'10'
         $LD   FEED1442+2
XR1      $SRA  3                once obeyed, words 1 and 2 are the
XR2      $STO  FEED1442+2       index registers
         $LD   READ2501+2
         $SLA  9
         $STO  READ2501+2
         $LD   PUTWORD
         $B    SETUP
*
* I/O commands. Those that need no address share it with other words.
*
FEED1442 $ADCON COLUMN          level 0 vector
         DC    X'A020'          becomes 1404, start a read
READ1442 DC    H'0'             where the next column goes
         DC    X'9000'          becomes 1200, read a column
SENS1442 $ADCON CARDDONE        level 4 vector
         DC    X'B818'          becomes 1703, sense and reset
READ2501 DC    H'0'             becomes the address of COUNT
         DC    X'0027'          becomes 4E00, read a card
SENS2501 DC    H'1'
         DC    X'5802'          becomes 4F01, sense and reset
ONE      EQU   SENS2501
*
* Level 4: a card has been read. Pack it into words. Neither interrupt
* returns, since all that it can interrupt is the wait at IDLE.
*
CARDDONE DC    H'0'
         $XIO  SENS1442
         $XIO  SENS2501
         DC    X'48F8'          BOSC that always skips
TWO      DC    H'2'
GETPAIR  DC    X'B800'          becomes CA00, $LDD 0,2
         $SRA  8
         $SLC  8                as SLT, which cannot be punched
PUTWORD  DC    X'00D1'          becomes D100, $STO 0,1
         $LD   XR1
         $A    ONE
         $STO  XR1
         $LD   XR2
         $A    TWO
         $STO  XR2
         $SLC  16
         $SKPN
         $B    GETPAIR
         $BSC  $MINUS
ENTER    DC    AL2(X'7000'+(VERIFY-*-2)/2-$CARD) becomes $B VERIFY
*
* Start both readers: only the one that holds the deck will answer.
*
NEXTCARD $LD   COUNT
         $STO  READ1442
FLAG     $STO  XR2              word 0028: see HANDOVER
         $XIO  FEED1442
         $XIO  READ2501
IDLE     $WAIT
         $B    NEXTCARD         START was pressed: try again
*
* Level 0: the 1442 has a column.
*
COLUMN   DC    H'0'
         $XIO  SENS1442
         $XIO  READ1442
         $LD   READ1442
         $A    ONE
         $STO  READ1442
         DC    X'48F8'          BOSC that always skips
         DC    H'0'
         $B    IDLE
*
SETUP    $SLA  8
         $STO  PUTWORD
         $LD   READ1442+2
         $SRA  3
         $STO  READ1442+2
         $A    GETPAIR
         $STO  GETPAIR
         $LD   COUNT
         $SLA  2
         $STO  XR1              00A0
         $SRA  1
         $STO  COUNT            0050
         $A    ENTER
         $STO  ENTER
         $LD   COUNT
         $S    ONE
         $STO  READ2501         004F
         $LD   SENS1442+2
         $SRA  3
         $STO  SENS1442+2
         $EOR  SENS2501+2
         $STO  SENS2501+2
         $B    NEXTCARD
         ORG   RTPBOOT+2*($CARD-1)
COUNT    DC    AL2($CARD/2)     becomes the 2501's column count
CARD     $BSS  80
