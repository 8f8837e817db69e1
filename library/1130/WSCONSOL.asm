*----------------------------------------------------------------------
* The console task. It takes a line from the keyboard when INT REQ has
* been pressed, and otherwise types local messages in black and the
* host's in red.
*----------------------------------------------------------------------
CONSOLE  UNIT  TASK=CONSTASK,RCB=91,FCS=0040,RING=CONSRING,SIZE=&RING, X
               SENSE=0F00,BUSY=0C00,AREA=CONSLINE,WIDTH=$TYPED
*
CONSIDLE YIELD
CONSTASK $LD   REQUEST,,L
         $OR   NOTES+2*$USED,,L
         $OR   $USED,3
         $STO  $ACTIVE,3
         $BZ   CONSIDLE
         $LD   NOTES+2*$USED,,L
         $BNZ  LOCAL
         $LD   REQUEST,,L
         $BNZ  KEYBOARD
         $TSL  EXPAND
         $BZ   CONSTASK
         $LD   RED
         $B    TYPELINE
LOCAL    $TSL  NEXTNOTE
         $LD   BLACK
TYPELINE $BSI  STRIKE
         $LD   $AREA,3
         $STO  TYPEFROM
TYPENEXT $LD   $LENGTH,3
         $BZ   ENDLINE
         $LD   TYPEFROM,,I
         $BSI  TYPE
         $MDM  TYPEFROM,1
         $MDM  CONSOLE+2*$LENGTH,-1
         $B    TYPENEXT
ENDLINE  $LD   NEWLINE
         $BSI  STRIKE
         $B    CONSTASK
*
* TYPE - type the EBCDIC character in ACC.
*
TYPE     DC    H'0'
         $STO  $XR1,,L
         $LD   GLYPHS,1,L
         $BSI  STRIKE
         $B    TYPE,,I
*
* STRIKE - send the typewriter the code in the high byte of ACC.
*
STRIKE   DC    H'0'
         $STO  STRUCK
         $TSL  SETTLE
         $ZAC
         $STO  TYPED,,L
         $XIO  TYPEOUT
STRIKE1  YIELD
         $LD   TYPED,,L
         $BZ   STRIKE1
         $B    STRIKE,,I
*
         $BSS  0,E
TYPEOUT  DC    AL2(STRUCK,X'0900')
STRUCK   DC    H'0'
TYPEFROM DC    H'0'
RED      DC    X'0900'
BLACK    DC    X'0500'
NEWLINE  DC    X'8100'
