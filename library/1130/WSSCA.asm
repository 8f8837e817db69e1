*----------------------------------------------------------------------
* Interrupt level 1: the communications adapter, which only moves
* bytes. Framing and checking are done here, written as straight-line
* code that calls PAUSE to leave the level until the next response.
*
* Every transmission turns into a reception. That, or a timer, ends
* with one of these codes in RESULT (section 11.4, 3.1).
*----------------------------------------------------------------------
$TOOLONG EQU   X'02'            more text than a block holds
$SILENCE EQU   X'03'            nothing came in three seconds
$CUTOFF  EQU   X'04'            a frame stopped part way
$BADCRC  EQU   X'05'
$OVERRUN EQU   X'06'
$OFFLINE EQU   X'07'            the data set is not ready
$BADHEAD EQU   X'08'            no known start of a frame
$GOTNAK  EQU   X'09'
$BADDATA EQU   X'0A'            a record that cannot be used
$BADDLE  EQU   X'0B'
$GOTENQ  EQU   X'0C'
$NOPAD   EQU   X'0D'
$GOTACK  EQU   X'10'
$GOTTEXT EQU   X'11'
$TICK    EQU   X'12'            the program timer has run out
*
$SOH     EQU   X'01'
$STX     EQU   X'02'
$DLE     EQU   X'10'
$ETB     EQU   X'26'
$ENQ     EQU   X'2D'
$SYN     EQU   X'32'
$NAK     EQU   X'3D'
$ACK0    EQU   X'70'
*
LEVEL1   DC    H'0'
         $STD  SAVE1
         $STS  STATUS1
         $STX  INDEX1+2,1
         $XIO  SCARESET
         $STO  SCADSW
         $AND  AWAITED
         $BNZ  PAUSE,,I
         $B    LEAVE1
PAUSE    DC    H'0'
LEAVE1   $NULL
         AIF   (&PR1132 EQ 0).ONLYSCA
         $TSL  INT1132
.ONLYSCA ANOP
INDEX1   $LDX  *-*,1,L
STATUS1  $LDS  0
         $LDD  SAVE1
         $BOSC LEVEL1,,I
*
* FINISH - end the operation with the code in XR1.
*
TICKED   $LDX  $TICK,1
FINISH   $STX  RESULT,1
         $ZAC
         $STO  AWAITED
         $XIO  SCAEND
         WAKE
         $B    LEAVE1
*
* SCAOP - stop the adapter and start the operation at XR1, which is an
* I/O command, the responses to wait for and where to take the first.
*
SCAOP    DC    H'0'
         $ZAC
         $STO  AWAITED
         $XIO  SCAEND
         $XIO  SCARESET
         $XIO  SCASYNC
         $ZAC
         $STO  RESULT
         $STO  BEGUN,,L
         $LD   3,1
         $STO  PAUSE
         $LD   2,1
         $STO  AWAITED
         $XIO  0,1
         $B    SCAOP,,I
*
* CRC - add the byte in ACC to the block check, four bits at a time.
* CRC-16 with the reflected polynomial A001. Changes XR1.
*
CRC      DC    H'0'
         $EOR  CHECK
         $SRT  4
         $AND  TWELVE
         $STO  CHECK
         $ZAC
         $SLT  4
         $STO  $XR1,,L
         $LD   CRCTABLE,1,L
         $EOR  CHECK
         $SRT  4
         $AND  TWELVE
         $STO  CHECK
         $ZAC
         $SLT  4
         $STO  $XR1,,L
         $LD   CRCTABLE,1,L
         $EOR  CHECK
         $STO  CHECK
         $B    CRC,,I
CRCTABLE DC    X'0000,CC01,D801,1400,F001,3C00,2800,E401'
         DC    X'A001,6C00,7800,B401,5000,9C01,8801,4400'
TWELVE   DC    X'0FFF'
CHECK    DC    H'0'
AWAITED  DC    H'0'             the responses that end a PAUSE
SCADSW   DC    H'0'
RESULT   DC    H'0'             zero while an operation is under way
         $BSS  0,E
SAVE1    DC    2H'0'
SCARESET DC    X'0000,5701'
SCAEND   DC    X'0000,5404'
SCASYNC  DC    AL2(SYNCHAR,X'5104')
TRANSMIT DC    X'0000,5500,4000',AL2(TXFRAME)
RECEIVE  DC    X'0000,5600,B000',AL2(RXFRAME)
TIMER    DC    X'0000,5420,1000',AL2(TICKED)
SYNCHAR  DC    AL1($SYN,0)
         COPY  WSSCATX
         COPY  WSSCARX
