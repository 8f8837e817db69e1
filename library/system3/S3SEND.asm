*----------------------------------------------------------------------
* The line task: making the next block at POOL. It holds one control
* record or the records of one stream.
*----------------------------------------------------------------------
OURBCB   $DC   X'80'
OURFCS   $DC   X'8FCF'
HOSTFCS  $DC   X'8FCF'
ALLOWALL $DC   X'8FCF'
WAITABIT EQU   X'40'
TXAT     $DC   AL2(0)
TXLIMIT  $DC   AL2(POOL-3)      plus BLOCK, from the start on
INTURN   $DC   AL2(INPUTS)
ENDING   $DC   AL1(0,ETB)
*
* ANSWER - send a block, if only an empty one.
*
ANSWER   $B    BUILD
EMPTY    $LA   XR1,POOL+5
CLOSE    $MVC  POOL+2,OURBCB,1  XR1 is behind the records
         $ALC  OURBCB,ONE,1
         $SBF  OURBCB,X'70'
FRAME    $MVC  POOL+4,OURFCS,2
         $MVC  (1,XR1),ENDING,2
         $LA   XR1,(2,XR1)
         $ST   XR1,TXEND
         $B    SENDTEXT
*
* REPORT - tell the host that blocks are missing. NOTE has the BCB.
*
REPORT   $MVI  POOL+2,X'90'
         $MNN  POOL+2,NOTE-2
         $MVI  POOL+5,LOST
         $MVC  POOL+7,NOTE,2
         $LA   XR1,POOL+8
         $B    FRAME
*
* BUILD - send a block if there is anything to send, even just a new
* FCS. Returns only if there is not. The FCS allows the streams whose
* rings have room for a whole block.
*
BUILD    $ST   ARR,BUILDX+3
         $MVC  OURFCS,ALLOWALL,2
         $LA   XR1,STREAMS
FCSNEXT  $CLC  (FREE,XR1),BLOCK,2
         $JNL  FCSROOM
         $SLC  OURFCS,(FCSBIT,XR1),2
FCSROOM  $LA   XR1,(STREAMSZ,XR1)
         $CLI  (BLOCKS,XR1),0
         $BNE  FCSNEXT
         $TBN  HOSTFCS-1,WAITABIT
         $JT   ONLYFCS
         $LA   XR1,STREAMS
CTLNEXT  $CLI  (CONTROL,XR1),0
         $JNE  SENDCTL
         $LA   XR1,(STREAMSZ,XR1)
         $CLI  (RCB,XR1),0
         $BNE  CTLNEXT
*
* The streams to the host take turns.
*
         $MVI  RUN,&INPUTS
INNEXT   $L    XR1,INTURN
         $LA   XR1,(STREAMSZ,XR1)
         $CLI  (RCB,XR1),0
         $JNE  INTRY
         $LA   XR1,INPUTS
INTRY    $ST   XR1,INTURN
         $MVC  INHIGH+1,(FCSBIT-1,XR1),1
         $MVC  INLOW+1,(FCSBIT,XR1),1
INHIGH   $TBN  HOSTFCS-1,*-*
INLOW    $TBN  HOSTFCS,*-*
         $JF   INPASS
         $CLC  (FREE,XR1),(SIZE,XR1),2
         $JNE  SENDDATA
INPASS   $SLC  RUN,ONE,1
         $BNZ  INNEXT
ONLYFCS  $CLC  OURFCS,POOL+4,2
         $BNE  EMPTY
BUILDX   $B    *-*
*
SENDCTL  $MVC  POOL+5,(CONTROL,XR1),1
         $MVC  POOL+6,(RCB,XR1),1
         $MVI  POOL+7,0
         $MVI  (CONTROL,XR1),0
         $LA   XR1,POOL+8
         $B    CLOSE
*
SENDDATA $ST   XR1,RING
         $LA   XR1,POOL+5
ADDREC   $ST   XR1,TXAT
         $L    XR1,RING
         $CLC  (FREE,XR1),(SIZE,XR1),2
         $L    XR1,(GETAT,XR1)
         $MVC  STEP,(0,XR1),1   the record's length
         $L    XR1,TXAT
         $BE   CLOSE
         $ALC  TXAT,STEP,2
         $CLC  TXAT,TXLIMIT,2
         $BH   CLOSE
         $B    GET
ADDBYTE  $B    GET
         $MVC  (0,XR1),BYTE,1
         $LA   XR1,(1,XR1)
         $SLC  STEP,ONE,1
         $BNZ  ADDBYTE
         $B    ADDREC
