*----------------------------------------------------------------------
* The commutator and the control blocks. A task runs with XR3 on its
* block and gives way with YIELD whenever it must wait. After a round
* in which nobody has used WAKE the CPU waits. The line always has a
* timer running, so devices that do not interrupt are still looked at.
*----------------------------------------------------------------------
$XR1     EQU   1
$XR2     EQU   2
$XR3     EQU   3
$WAITER  EQU   X'0E'            the wait routine that RTPLOAD built
$TYPED   EQU   120              longest console line, in or out
$NOTES   EQU   60               words in the ring of local messages
$COMMAND EQU   $TYPED+8         and in the ring of commands
*
* A control block.
*
$RESUME  EQU   0                where the task goes on
$OPEN    EQU   3                input: the host has given permission
$DEVICE  EQU   4                its number, as hexadecimal digits
$SENSE   EQU   4                with that word, the sense command
$BUSY    EQU   6                status bits that mean busy
$STOPPED EQU   7                and not ready
$RCB     EQU   8
$FCS     EQU   9                the stream's bit in the FCS
$AREA    EQU   10               the record in hand
$WIDTH   EQU   11               and the size of that area
$DRIVER  EQU   12               the device's own routines
$SIZE    EQU   13               the ring: its size,
$LIMIT   EQU   14               the word after its last,
$IN      EQU   15               next word to fill,
$OUT     EQU   16               next word to take
$USED    EQU   17               and words in use
$CONTROL EQU   18               RCB of a control record to be sent
$ACTIVE  EQU   19               not zero while it has work in hand
$STATUS  EQU   20               status word of the last interrupt
$RETURN  EQU   21               for subroutines that yield
$TOLD    EQU   22               the operator has been called
$SRCB    EQU   23               of the record in hand
$LENGTH  EQU   24               its length without trailing blanks
$MOVES   EQU   25               lines still to space
*
ROUND    $LD   ASLEEP
         $STO  SLEEP
         $LDX  TASKS-2,1,L
         $STX  TURN,1
SWITCH   $MDM  TURN,1
         $LD   TURN,,I
         $STO  $XR3,,L
         $BNZ  $RESUME,3,I
SLEEP    $WAIT ,                WAKE makes this a branch to ROUND
         $B    SLEEP
ASLEEP   $WAIT
AWAKE    DC    AL1(X'70',(ROUND-SLEEP)/2-1)
TURN     DC    H'0'
*
* READY - yield until the device is ready, calling the operator once.
*
READY    DC    H'0'
         $LD   READY
         $STO  $RETURN,3
         $ZAC
READY1   $STO  $TOLD,3
READY2   $XIO  $SENSE,3
         $STO  SENSED
         $AND  $BUSY,3
         $BNZ  READY3
         $LD   SENSED
         $AND  $STOPPED,3
         $BZ   $RETURN,3,I
         $LD   $TOLD,3
         $BNZ  READY3
         $TSL  CALLOPER
         $LD   $DEVICE,3
         $B    READY1
READY3   YIELD
         $B    READY2
*
* SETTLE - yield until the device is not busy, and give its status.
*
SETTLE   DC    H'0'
         $LD   SETTLE
         $STO  $RETURN,3
SETTLE1  $XIO  $SENSE,3
         $STO  SENSED
         $AND  $BUSY,3
         $BZ   SETTLE2
         YIELD
         $B    SETTLE1
SETTLE2  $LD   SENSED
         $B    $RETURN,3,I
SENSED   DC    H'0'
*
* Lists of control blocks, each ended by a zero.
*
TASKS    $ADCON LINE
         $ADCON CONSOLE
         AIF   (&RD2501 EQ 0).T1442
         $ADCON U2501
.T1442   AIF   (&RD1442 EQ 0).TPUNCH
         $ADCON U1442
.TPUNCH  AIF   (&PN1442 EQ 0).T1403
         $ADCON UPUNCH
.T1403   AIF   (&PR1403 EQ 0).T1132
         $ADCON U1403
.T1132   AIF   (&PR1132 EQ 0).TEND
         $ADCON U1132
.TEND    DC    H'0'
INPUTS   $ADCON COMMANDS
         AIF   (&RD2501 EQ 0).I1442
         $ADCON U2501
.I1442   AIF   (&RD1442 EQ 0).IEND
         $ADCON U1442
.IEND    DC    H'0'
OUTPUTS  $ADCON CONSOLE
         AIF   (&PN1442 EQ 0).O1403
         $ADCON UPUNCH
.O1403   AIF   (&PR1403 EQ 0).O1132
         $ADCON U1403
.O1132   AIF   (&PR1132 EQ 0).OEND
         $ADCON U1132
.OEND    DC    H'0'
*
* Who has a 1442 that both reads and punches (section 11.4, 2.2.3):
* plus for the reader, minus for the punch, zero for neither.
*
OWNER    DC    H'1'
READING  DC    H'0'             the 1442 is part way through a deck
PUNCHING DC    H'0'             or a punch file
