*----------------------------------------------------------------------
* The start (section 11.9, part 2.1): call the host, bid, lay out the
* rings and sign on. The rings then take the place of this code.
*----------------------------------------------------------------------
CONNECT  $SIO  BSCA,ADAPTER,0,X'80'  disable it, and enable it
         $SIO  BSCA,ADAPTER,0,X'C0'
         $CLC  SIGNCARD+36,DIALWORD,4
         $JNE  DATASET
         $SNS  BSCA,ADAPTER,3,LINESTAT
         $TBF  LINESTAT,X'03'   the operator may have dialled
         $JF   DATASET
         $LA   XR1,SIGNCARD+36
DIALSKIP $LA   XR1,(1,XR1)
         $CLI  (0,XR1),C' '
         $BE   DIALSKIP
         $ST   XR1,TXFROM
DIALSCAN $CLI  (0,XR1),C'0'
         $JL   DIAL
         $LA   XR1,(1,XR1)
         $B    DIALSCAN
DIAL     $ST   XR1,RXSTOP
         $LIO  BSCA,ADAPTER,4,TXFROM
         $LIO  BSCA,ADAPTER,1,RXSTOP
         $SIO  BSCA,ADAPTER,4,0
         $B    OPEND
         $JE   DATASET
         $HPL  CA               call aborted
         $B    CONNECT
DATASET  $SNS  BSCA,ADAPTER,3,LINESTAT
         $TBN  LINESTAT,X'02'
         $BF   DATASET
SENDBID  $MVI  BIDREPLY,0
         $LIO  BSCA,ADAPTER,4,ABID
         $LIO  BSCA,ADAPTER,2,AREPLY
         $LIO  BSCA,ADAPTER,1,ABIDSTOP
         $SIO  BSCA,ADAPTER,2,0
         $B    OPEND
         $JE   BIDHEARD
         $CLI  LINESTAT-1,X'80' only a timeout
         $BE   DATASET
         $B    CONNECT
BIDHEARD $CLC  BIDREPLY+1,ACK0,2
         $BNE  SENDBID
*
         $TIO  PRT,0,0,SHARE    it is printed only if it can be
         $B    CLEAR
         $MVC  LINE+GREETLEN-1,GREETING,GREETLEN
         $LIO  PRT,0,4,ACHAIN
         $LIO  PRT,0,6,ALINE
         $SIO  PRT,0,2,1
         $APL  PRT,0,6
*
* What the blocks leave over is shared evenly between the rings, up to
* two more blocks for each: what waits here is lost if the power fails.
*
SHARE    $MVI  RUN,&BLOCKS
SHARE1   $SLC  SPARE,BLOCK,2
         $SLC  RUN,ONE,1
         $BNZ  SHARE1
         $MVC  COUNT,BLOCK,2
         $ALC  COUNT,BLOCK,2
SHARE2   $CLC  EXTRA,COUNT,2
         $JE   LAYOUT
         $SLC  SPARE,NRINGS,2
         $JM   LAYOUT
         $ALC  EXTRA,ONE,2
         $B    SHARE2
LAYOUT   $ALC  TXLIMIT,BLOCK,2
         $ALC  NEXTRING,COUNT,2
         $LA   XR1,STREAMS
LAYRING  $MVC  (SIZE,XR1),ONEREC,2
         $CLI  (BLOCKS,XR1),1
         $JL   LAYEXTRA
         $MVC  (SIZE,XR1),BLOCK,2
         $JE   LAYEXTRA
         $ALC  (SIZE,XR1),BLOCK,2
LAYEXTRA $ALC  (SIZE,XR1),EXTRA,2
         $MVC  (FREE,XR1),(SIZE,XR1),2
         $MVC  (FIRST,XR1),NEXTRING,2
         $MVC  (PUTAT,XR1),NEXTRING,2
         $MVC  (GETAT,XR1),NEXTRING,2
         $ALC  NEXTRING,(SIZE,XR1),2
         $MVC  (BEYOND,XR1),NEXTRING,2
         $LA   XR1,(STREAMSZ,XR1)
         $CLI  (RCB,XR1),0
         $BNE  LAYRING
*
         $MVI  PUNCHED+127,C' ' the MFCU prints a fourth line
         $MVC  PUNCHED+126,PUNCHED+127,31
         $LIO  PRT,0,0,TAPE     a REP card may have changed FORMS
         AIF   (&KEYS EQ 0).START1
         $MVC  TYPED+GREETLEN-1,GREETING,GREETLEN
         $L    IAR1,ALEVEL
.START1  $MVC  POOL+SIGNSIZE-1,SIGNEND,SIGNSIZE
         $LA   XR2,LINETASK
         $B    SENDTEXT
*
* OPEND - wait for the adapter, and give equal if all went well.
*
OPEND    $ST   ARR,OPENDX+3
OPWAIT   $TIO  BSCA,ADAPTER,1,OPENDED
         $B    OPWAIT
OPENDED  $SNS  BSCA,ADAPTER,3,LINESTAT
         $CLI  LINESTAT-1,0
OPENDX   $B    *-*
*
BID      DC    AL1(SOH,ENQ)
BIDREPLY DS    XL4
ABID     $DC   AL2(BID)
AREPLY   $DC   AL2(BIDREPLY)
ABIDSTOP $DC   AL2(BIDREPLY+4)
DIALWORD $DC   C'DIAL'
GREETING $DC   C'COMMUNICATION ESTABLISHED'
GREETLEN EQU   25
         AIF   (&KEYS EQ 0).START2
ALEVEL   $DC   AL2(KEYLEVEL)
.START2  ANOP
*
* The sign-on block resets the host's count, and has no SCBs.
*
SIGNON   DC    AL1(SOH+(DLE-SOH)*&S3XPAR,STX),X'A08FCFF0',C'A'
SIGNCARD DC    CL15'/*SIGNON',CL9'REMOTE&RMTID',CL9'&PASSWD '
         AIF   ('&DIAL&DIAL1' EQ '').START3
         DC    CL47'DIAL &DIAL&DIAL1'
         AGO   .START4
.START3  DC    CL47' '
.START4  ANOP
SIGNEND  $DC   AL1(0,ETB)
SIGNSIZE EQU   *-SIGNON
*
* The line takes two blocks and two bytes. ROOM is for all the blocks.
*
ROOM     EQU   TAG-3-(POOL-RTPSYS3)-2-KEYSREC*&INPUTS
SPARE    $DC   AL2(ROOM)
EXTRA    $DC   AL2(0)
NRINGS   $DC   AL2(&RINGS)
ONEREC   $DC   AL2(KEYSREC)
NEXTRING $DC   AL2(POOL+2)
* These take no room, and are flagged if storage is too small.
         DC    0SL2((ROOM-&BLOCKS*&MLBFSIZ+16)/16-1)
         DC    0SL2((TAG-3-(*-RTPSYS3)+16)/16-1)
