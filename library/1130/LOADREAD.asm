*----------------------------------------------------------------------
* The card reader and the interrupts. A card is read only when the one
* before it has been dealt with, so nothing is under way at a stop.
*----------------------------------------------------------------------
*
* READCARD - read a card into CARD, as EBCDIC. Sets LASTCARD, and
* BADPUNCH if one of columns 1-74 is illegal. Changes XR1 and XR2.
*
READCARD DC    H'0'
TRYREAD  $BSI  SENSE
         $BOD  NOTREADY
         $ZAC
         $STO  STATUS
         $STO  BADPUNCH
         $LD   SLEEPING
         $STO  READING
         $LDX  CARD,1,L
         $STX  COLUMN,1
         $LD   IS1442
         $SKPN
         $XIO  READ2501
         $LD   IS1442
         $SKPZ
         $XIO  READ1442
READING  $WAIT ,                level 4 makes this do nothing
         $LD   STATUS
         $BZ   READING
         $SLA  2
         $BN   NOTREADY         a read check: the card is fed again
         $AND  SECOND
         $STO  LASTCARD
         $LDX  -80,1
DECODE   $LD   CARD+2*80,1,L
         $TSL  TOEBCDIC
         $BNN  DECODED
         $LD   $XR1,,L
         $A    UNUSED
         $BNN  FORGIVE
         $STO  BADPUNCH
FORGIVE  $ZAC
DECODED  $STO  CARD+2*80,1,L
         $MDX  1,1
         $B    DECODE
         $B    READCARD,,I
NOTREADY $LD   READYING
         $BSI  HALT
         $B    TRYREAD
*
* RUNOUT - feed the last card out of a 1442, and wait for that to end.
*
RUNOUT   DC    H'0'
         $LD   IS1442
         $BZ   RUNOUT,,I
RUNOUT1  $BSI  SENSE
         $BOD  RUNOUT,,I
         $SLA  3                the last-card indicator
         $BNN  RUNOUT,,I
         $XIO  FEED1442
         $B    RUNOUT1
*
* SENSE - give the reader's status word, once it is not busy.
*
SENSE    DC    H'0'
SENSE1   $LD   IS1442
         $BZ   SENSE2
         $XIO  SENS1442
         $B    SENSE3
SENSE2   $XIO  SENS2501
SENSE3   $STO  SENSED
         $AND  BUSY
         $BNZ  SENSE1
         $LD   SENSED
         $B    SENSE,,I
*
* HALT - wait with the code in ACC until START is pressed. An
* interrupt ends a wait too, so after one the wait is repeated.
*
HALT     DC    H'0'
         $STO  CODE
HALT1    $ZAC
         $STO  WOKEN
         $LD   CODE
         $TSL  $WAITER
         $LD   WOKEN
         $BNZ  HALT1
         $B    HALT,,I
*
         $BSS  0,E
COLUMN   $ADCON CARD
         DC    X'1200'          read a column
READ2501 $ADCON COUNT
         DC    X'4E00'
READ1442 DC    X'0000,1404'
FEED1442 DC    X'0000,1402'
SENS1442 DC    X'0000,1700'
SENS2501 DC    X'0000,4F00'
COLUMNOK DC    X'0000,1701'     sense, and reset level 0
DONE1442 DC    X'0000,1702'     sense, and reset level 4
DONE2501 DC    X'0000,4F01'
DONECONS DC    X'0000,0F01'
SENSILSW DC    X'0000,0300'
IS1442   DC    H'0'             zero for a 2501
STATUS   DC    H'0'             the status word that ended a read
SENSED   DC    H'0'
LASTCARD DC    H'0'
BADPUNCH DC    H'0'
CODE     DC    H'0'
WOKEN    DC    H'0'
BUSY     DC    X'0002'
SECOND   DC    X'4000'          last card, shifted left twice
UNUSED   DC    H'6'             columns 75-80
READYING DC    X'FFF1'
READERS  DC    X'3000'          level 4 status: 1442 and 2501
IS2501   DC    X'1000'
SLEEPING $WAIT
NOTHING  $NOP
SAVE0    DC    H'0'
SAVE4    DC    H'0'
*
LEVEL0   DC    H'0'
         $STO  SAVE0
         $XIO  COLUMNOK
         $XIO  COLUMN
         $MDM  COLUMN,1
         $LD   SAVE0
         $BOSC LEVEL0,,I
*
LEVEL4   DC    H'0'
         $STO  SAVE4
         $STL  WOKEN
         $XIO  SENSILSW
         $AND  READERS
         $BZ   CONSOLE
         $AND  IS2501
         $BZ   END1442
         $XIO  DONE2501
         $B    ENDREAD
CONSOLE  $XIO  DONECONS         the INT REQ key
         $B    LEAVE4
END1442  $XIO  DONE1442
ENDREAD  $STO  STATUS
         $LD   NOTHING
         $STO  READING,,L
LEAVE4   $LD   SAVE4
         $BOSC LEVEL4,,I
*
* The PROGRAM STOP key, and levels that the loader does not use.
*
LEVEL5   DC    H'0'
         $STL  WOKEN
         $WAIT
         $BOSC LEVEL5,,I
*
COUNT    DC    H'80'
CARD     $BSS  80
         DC    H'0'             stands for column 81
