*----------------------------------------------------------------------
* The line task: sign-on, turn-taking and recovery (section 12.11).
*
* A block stays in TXBLOCK until a good frame other than NAK answers
* it. Text is always answered with a block, so that the host never
* takes an old ACK0, sent again, for the answer to its text. Only the
* host breaks a silence: two timeouts could start two conversations.
*----------------------------------------------------------------------
LINE     UNIT  TASK=LINETASK,SENSE=5700
*
LINETASK $LD   BID
         $BSI  TALK
         $EOR  ISACK
         $BNZ  LINETASK
         $LDX  LINEUP,1,L
         $TSL  SAY
         $TSL  SIGNON
SENDTEXT $ZAC
SEND     $STO  LASTSENT
RESEND   $ZAC
REFUSED  $STO  NAKFROM
         $LD   LASTSENT
ANSWER   $BSI  TALK
         $STO  CODE
         $EOR  ISTEXT
         $BZ   TEXT
         $LD   CODE
         $EOR  ISACK
         $BZ   ACK
FAILED   $LD   CODE
         $TSL  LOGCODE
         $LD   CODE
         $EOR  ISNAK
         $BNZ  UNHEARD
         $LD   THEM
         $B    REFUSED
UNHEARD  $LD   CODE
         $EOR  SILENCE
         $BZ   LISTEN
         $LD   CODE
         $EOR  OFFLINE
         $BZ   LISTEN
         $STL  NAKFROM
         $LD   NAK
         $B    ANSWER
LISTEN   $LD   NOTHING
         $B    ANSWER
*
* After our NAK, an ACK0 may be the one from before our last block.
* Sending that block again is safe, since the host checks its count.
*
ACK      $LD   LASTSENT
         $BNZ  ACKED
         $LD   NAKFROM
         $BP   RESEND
ACKED    $LD   HOSTFCS,,L       an ACK0 ends wait-a-bit
         $AND  NOWAIT
         $STO  HOSTFCS,,L
         $LDX  &DELAY+1,1
         $STX  TICKS,1
DELAY    $TSL  BUILD
         $BNZ  SENDTEXT
         $LD   RESULT,,L
         $BZ   DELAY2
         $MDM  TICKS,-1
         $B    DELAY1
         $LD   ACK0
         $B    SEND
DELAY1   $LDX  TIMER,1,L
         $TSL  SCAOP
DELAY2   YIELD
         $B    DELAY
*
* WSRECV comes back to one of these, or to SENDTEXT. A repeated block
* means that the host has missed ours, unless it has asked for ours
* with NAK: then it has it, and was not sure that we had its own.
*
TEXT     $B    TAKETEXT,,L
HEADLESS $LDX  $BADDATA,1
         $STX  CODE,1
         $B    FAILED
REPEAT   $LD   NAKFROM
         $BNN  RESEND
TAKEN    $TSL  BUILD
         $BNZ  SENDTEXT
         $TSL  NULL
         $B    SENDTEXT
*
BID      DC    AL1($SOH,$ENQ)
ACK0     DC    AL1($DLE,$ACK0)
NAK      DC    AL2($NAK)
NOTHING  DC    H'-1'
THEM     DC    H'-1'
ISACK    DC    AL2($GOTACK)
ISTEXT   DC    AL2($GOTTEXT)
ISNAK    DC    AL2($GOTNAK)
SILENCE  DC    AL2($SILENCE)
OFFLINE  DC    AL2($OFFLINE)
NOWAIT   DC    X'BFFF'
CODE     DC    H'0'             how the last reception ended
LASTSENT DC    H'0'             ACK0, or zero for the block
NAKFROM  DC    H'0'             the last since: plus ours, or THEM
TICKS    DC    H'0'
*
* TALK - send what ACC names, as for SHORT, or NOTHING. Then give the
* code of the frame that comes back. Waits for the data set first.
*
TALK     DC    H'0'
         $STO  SHORT,,L
         $ZAC
         $STO  $TOLD,3
TALK1    $XIO  $SENSE,3
         $SLA  7
         $BN   TALK3
         $LD   $TOLD,3
         $BNZ  TALK2
         $LDX  LINEDOWN,1,L
         $STX  LINE+2*$TOLD,1,L
         $TSL  SAY
TALK2    $LDX  TIMER,1,L
         $BSI  OPERATE
         $B    TALK1
TALK3    $LDX  TRANSMIT,1,L
         $LD   SHORT,,L
         $BNN  TALK4
         $LDX  RECEIVE,1,L
TALK4    $BSI  OPERATE
         $B    TALK,,I
*
* OPERATE - do the adapter operation at XR1, and give its code.
*
OPERATE  DC    H'0'
         $TSL  SCAOP
OPERATE1 YIELD
         $LD   RESULT,,L
         $BZ   OPERATE1
         $B    OPERATE,,I
*
* The host has signed us off. Finish what it has sent, then stop.
*
SIGNOFF  $LDX  TIMER,1,L
         $BSI  OPERATE
         $LDX  OUTPUTS,1,L
         $LD   NOTES+2*$USED,,L
SIGNOFF1 $BNZ  SIGNOFF
         $LD   0,1
         $BZ   STOP
         $STO  $XR2,,L
         $MDX  1,1
         $LD   $USED,2
         $OR   $ACTIVE,2
         $B    SIGNOFF1
STOP     $TSL  $WAITER
         $B    STOP
