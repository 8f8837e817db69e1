*----------------------------------------------------------------------
* Rings. A record goes in or out between two yields, so a ring that is
* not empty holds a whole one. The caller sees that there is room.
*----------------------------------------------------------------------
RING     $DC   AL2(0)           the stream that GET and PUT work on
BYTE     $DC   X'00'
COUNT    $DC   AL2(0)
*
* GET - take BYTE from the ring. PUT - add it. Both keep XR1.
*
GET      $ST   ARR,RINGX+3
         $ST   XR1,RINGXR1+3
         $L    XR1,RING
         $MVC  GETBYTE+5,(GETAT,XR1),2
GETBYTE  $MVC  BYTE,*-*,1
         $ALC  (FREE,XR1),ONE,2
         $ALC  (GETAT,XR1),ONE,2
         $CLC  (GETAT,XR1),(BEYOND,XR1),2
         $JNE  RINGDONE
         $MVC  (GETAT,XR1),(FIRST,XR1),2
         $J    RINGDONE
PUT      $ST   ARR,RINGX+3
         $ST   XR1,RINGXR1+3
         $L    XR1,RING
         $MVC  PUTBYTE+3,(PUTAT,XR1),2
PUTBYTE  $MVC  *-*,BYTE,1
         $SLC  (FREE,XR1),ONE,2
         $ALC  (PUTAT,XR1),ONE,2
         $CLC  (PUTAT,XR1),(BEYOND,XR1),2
         $JNE  RINGDONE
         $MVC  (PUTAT,XR1),(FIRST,XR1),2
RINGDONE EQU   *
         AIF   (&DEBUG EQ 0).RINGS1
         $CLC  (FREE,XR1),(SIZE,XR1),2
         $BH   ABEND            it was empty, or full
.RINGS1  ANOP
RINGXR1  $LA   XR1,*-*
RINGX    $B    *-*
PUTLAST  EQU   PUTBYTE+3        where the last byte went
*
* PUTMANY - add COUNT bytes from XR1 on, and leave XR1 behind them.
*
PUTMANY  $ST   ARR,PUTMANYX+3
PUTNEXT  $MVC  BYTE,(0,XR1),1
         $B    PUT
         $LA   XR1,(1,XR1)
         $SLC  COUNT,ONE,2
         $BNZ  PUTNEXT
PUTMANYX $B    *-*
*
* POLL - make the stream at XR1 the RING, and give equal if it is
* empty. The host then gets any permission that it has asked for, even
* in the middle of a file: it may have had to start again.
*
POLL     $ST   ARR,POLLX+3
         $ST   XR1,RING
         $CLC  (FREE,XR1),(SIZE,XR1),2
         $JNE  POLLX
         $TBN  (FLAGS,XR1),ASKED
         $JF   POLLX
         $SBF  (FLAGS,XR1),ASKED
         $SBN  (FLAGS,XR1),OPEN
         $MVI  (CONTROL,XR1),PERMIT
POLLX    $B    *-*
