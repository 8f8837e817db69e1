*----------------------------------------------------------------------
* The line task: a block from the host, at XR1. Each record goes to the
* ring of its own stream, and none is trusted to end within the block.
*----------------------------------------------------------------------
EXPECTED $DC   X'80'            the host's next BCB
RECORD   $DC   AL2(0)           at its RCB
SCANNED  $DC   AL2(0)
STEP     $DC   AL2(0)
WANTED   $DC   X'00'            the RCB of a stream
*
RECEIVE  $CLI  (1,XR1),STX
         $JNE  GARBLED
         $LA   XR1,(5,XR1)
         $ST   XR1,RECORD
         $CLC  RECORD,RXEND,2
         $JH   GARBLED
         $L    XR1,RXEND
         $CLI  (0,XR1),ETB
         $JE   SEQUENCE
GARBLED  $B    BADFRAME
         $B    SENDNAK
*
SEQUENCE $L    XR1,RXFROM
         $TBF  (2,XR1),X'30'
         $JT   COUNTED
         $TBN  (2,XR1),X'20'    A0 resets the count, 90 bypasses it
         $JF   ACCEPT
         $MNN  EXPECTED,(2,XR1)
         $J    ACCEPT
COUNTED  $CLC  (2,XR1),EXPECTED,1
         $JE   INORDER
         $MVC  NOTE-2,(2,XR1),1
         $MVC  NOTE-1,EXPECTED,1
         $MVI  NOTE-3,X'01'
         $B    LOG
         $MVC  BYTE,EXPECTED,1
         $SLC  BYTE,NOTE-2,1
         $SBF  BYTE,X'F0'
         $CLI  BYTE,2           how far behind it is
         $BH   REPORT
*
* A repeated block means that the host has missed ours, unless it has
* asked for ours with NAK: then it has it, and was not sure that we had
* its own.
*
         $TBN  TURN,THEIRNAK
         $BF   RESEND
         $B    ANSWER
INORDER  $ALC  EXPECTED,ONE,1
         $SBF  EXPECTED,X'70'
ACCEPT   $MVC  HOSTFCS,(4,XR1),2
         AIF   (&PRTCONS NE 1).RECV1
         $CLI  (5,XR1),MESSAGES
         $JNE  NEXTREC
         $ALC  HELD,HELD,1
         $SBN  HELD,1
.RECV1   ANOP
*
NEXTREC  $CLC  RECORD,RXEND,2
         $BNL  ANSWER
         $L    XR1,RECORD
         $MVC  WANTED,(0,XR1),1
         $TBF  WANTED,X'0F'
         $JF   DATAREC
         $CLC  (1,XR1),SIGNOFF,2
         $JE   FAREWELL
         $CLI  WANTED,LOST
         $JE   HOSTLOST
         $MVI  SETFLAG+1,ASKED
         $CLI  WANTED,REQUEST
         $JE   FLAGGED
         $MVI  SETFLAG+1,OPEN
         $CLI  WANTED,PERMIT
         $BNE  ANSWER           the end of the block, or nothing for us
FLAGGED  $MVC  WANTED,(1,XR1),1
         $LA   XR1,(3,XR1)
         $ST   XR1,RECORD
         $B    FIND
         $BNE  NEXTREC
SETFLAG  $SBN  (FLAGS,XR1),*-*
         $B    NEXTREC
HOSTLOST $MVC  NOTE-1,(1,XR1),1
         $MVC  NOTE-2,POOL+2,1
         $MVI  NOTE-3,X'01'
         $MVI  NOTE,0
         $B    LOG
         $B    ANSWER
SIGNOFF  $DC   X'F0',C'B'
FAREWELL $MVI  LEAVING,1
         $MVI  WANTED,MESSAGES  it comes with a text
*
DATAREC  $LA   XR1,(2,XR1)
SCAN     $ST   XR1,SCANNED
         $CLC  SCANNED,RXEND,2
         $JNL  CUTSHORT
         $MVC  STEP,(0,XR1),1
         $LA   XR1,(1,XR1)
         $CLI  STEP,X'C0'
         $JNL  SCANOVER
         $CLI  STEP,X'80'
         $JL   DELIVER
         $CLI  STEP,X'A0'
         $BL   SCAN
         $MVI  STEP,1
SCANOVER $SBF  STEP,X'C0'
         $A    XR1,STEP
         $B    SCAN
CUTSHORT $B    BADFRAME         sending it again would not mend it
         $B    ANSWER
*
* There is room, unless the host has ignored our FCS. Then it waits.
*
NOROOM   $B    YIELD
DELIVER  $B    FIND
         $JNE  DROPPED
         $CLI  (BLOCKS,XR1),0
         $JE   DROPPED
         $MVC  COUNT,SCANNED,2
         $SLC  COUNT,RECORD,2
         $CLC  (FREE,XR1),COUNT,2
         $BL   NOROOM
         $ST   XR1,RING
         $L    XR1,RECORD
         $LA   XR1,(1,XR1)
         $B    PUTMANY
DROPPED  $MVC  RECORD,SCANNED,2
         $ALC  RECORD,ONE,2
         $B    NEXTREC
*
* FIND - give equal, and the stream at XR1, if there is the one WANTED.
*
FIND     $ST   ARR,FINDX+3
         $LA   XR1,STREAMS
FINDNEXT $CLC  (RCB,XR1),WANTED,1
         $JE   FINDX
         $LA   XR1,(STREAMSZ,XR1)
         $CLI  (RCB,XR1),0
         $BNE  FINDNEXT
         $CLI  ONE,0
FINDX    $B    *-*
*
* BADFRAME - note the first two bytes of what has come.
*
BADFRAME $ST   ARR,LOGX+3
         $L    XR1,RXFROM
         $MVI  NOTE-3,X'03'
         $MVC  NOTE-1,(1,XR1),2
         $MVI  NOTE,0
         $B    LOGROOM
