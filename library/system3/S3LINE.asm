*----------------------------------------------------------------------
* The line task: turn-taking and recovery (section 12.11).
*
* The adapter turns the line around by itself, and receives straight
* behind what it has sent. So the block at POOL outlasts the answer,
* and an ACK0 or a NAK goes behind the block.
*
* A block stays until a good frame other than NAK answers it. Text is
* always answered with a block, so that the host never takes an old
* ACK0, sent again, for the answer to its text. Only the host breaks a
* silence: two timeouts could start two conversations.
*----------------------------------------------------------------------
TXFROM   $DC   AL2(0)
TXEND    $DC   AL2(POOL+SIGNSIZE) behind the block
RXFROM   $DC   AL2(0)
RXSTOP   $DC   AL2(0)
RXEND    $DC   AL2(0)           at the last byte received
LINESTAT $DC   AL2(0)
APOOL    $DC   AL2(POOL)
ACK0     $DC   AL1(DLE,X'70')
TURN     $DC   X'00'
SENTACK  EQU   X'80'            our turn was ACK0, not the block
OURNAK   EQU   X'40'            who has sent the last NAK since
THEIRNAK EQU   X'20'
LEAVING  $DC   X'00'            1 once the host has signed us off
*
SENDTEXT $MVI  TURN,0
RESEND   $SBF  TURN,OURNAK+THEIRNAK
REPLY    $L    XR1,TXEND
         $TBN  TURN,SENTACK
         $JT   SENDACK
         $MVC  TXFROM,APOOL,2
         $J    TALK
SENDACK  $MVC  (1,XR1),ACK0,2
         $ST   XR1,TXFROM
         $LA   XR1,(2,XR1)
         $J    TALK
SENDNAK  $SBF  TURN,THEIRNAK
         $SBN  TURN,OURNAK
         $L    XR1,TXEND
         $MVI  (0,XR1),NAK
         $ST   XR1,TXFROM
         $LA   XR1,(1,XR1)
TALK     $ST   XR1,RXFROM
         $A    XR1,BLOCK
         $ST   XR1,RXSTOP
         $LIO  BSCA,ADAPTER,4,TXFROM
         $LIO  BSCA,ADAPTER,2,RXFROM
         $LIO  BSCA,ADAPTER,1,RXSTOP
         $SIO  BSCA,ADAPTER,2,0 send, then receive
         $TIO  BSCA,ADAPTER,1,HEAR  forget a timer that had just ended
HEAR     $B    YIELD
         $CLI  LEAVING,0
         $BNE  HEAR
         $TIO  BSCA,ADAPTER,1,HEARD
         $B    HEAR
*
HEARD    $SNS  BSCA,ADAPTER,3,LINESTAT
         $MVC  NOTE,ZERO,2
         $CLI  LINESTAT-1,0
         $JE   INTACT
         $MVC  NOTE-2,LINESTAT-1,1
         $LA   XR1,BSCALOG
         $B    CHECK
         $TBF  LINESTAT-1,X'58' something came, but damaged
         $BF   SENDNAK
         $SIO  BSCA,ADAPTER,0,X'C0'  a disconnect disables it
OFFLINE  $B    YIELD
         $SNS  BSCA,ADAPTER,3,LINESTAT
         $TBN  LINESTAT,X'02'   the data set is ready
         $BF   OFFLINE
         $LIO  BSCA,ADAPTER,4,RXFROM
         $LIO  BSCA,ADAPTER,1,RXSTOP
         $SIO  BSCA,ADAPTER,1,0 only receive
         $B    HEAR
*
INTACT   $SNS  BSCA,ADAPTER,4,RXEND
         $SLC  RXEND,ONE,2
         $L    XR1,RXFROM
         $CLC  (1,XR1),ACK0,2
         $JE   HEARDACK
         $CLI  (0,XR1),NAK
         $BNE  RECEIVE
         $MVC  NOTE-2,NAKNOTE,2
         $B    LOG
         $SBF  TURN,OURNAK
         $SBN  TURN,THEIRNAK
         $B    REPLY
NAKNOTE  $DC   X'0200'
*
* After our NAK, an ACK0 may be the one from before our last block.
* Sending that block again is safe, since the host checks its count.
* Otherwise wait up to two seconds for something to send.
*
HEARDACK $CLI  TURN,OURNAK
         $BE   RESEND
         $SBF  HOSTFCS-1,WAITABIT
         $SIO  BSCA,ADAPTER,0,X'04'
IDLE     $B    BUILD
         $B    YIELD
         $TIO  BSCA,ADAPTER,1,IDLED
         $B    IDLE
IDLED    $MVI  TURN,SENTACK
         $B    REPLY
