*----------------------------------------------------------------------
* Error messages (section 11.9, part 3): four bytes, shown as eight
* hexadecimal digits. They wait in a ring that drops its oldest.
*----------------------------------------------------------------------
NOTE     $DC   XL4'00'          type, two bytes of detail, device
NOTES    DC    XL6'00',AL2(TRACE,TRACE+4*&S3TRACE,TRACE,TRACE)
         DC    2AL2(4*&S3TRACE)
TRACE    DS    XL(4*&S3TRACE)
*
* CHECK - count each bit of the status in NOTE at the device's
* counters, which start at XR1. Then note the unit check.
*
CHECK    $ST   ARR,LOGX+3
         $MVI  NOTE-3,X'05'
         $MVC  COUNT,NOTE-1,2
CHECKBIT $TBN  COUNT-1,X'80'
         $JF   CHECKNXT
         $ALC  (1,XR1),ONE,2
         $JNZ  CHECKNXT
         $SLC  (1,XR1),ONE,2    it stays at 65535
CHECKNXT $LA   XR1,(2,XR1)
         $ALC  COUNT,COUNT,2
         $BNZ  CHECKBIT
         $J    LOGROOM
*
* LOG - queue the NOTE.
*
LOG      $ST   ARR,LOGX+3
LOGROOM  $LA   XR1,NOTES
         $ST   XR1,RING
         $MVC  COUNT,FOUR,2
LOGDROP  $CLC  (FREE,XR1),FOUR,2
         $JNL  LOGPUT
         $B    GET
         $B    LOGDROP
LOGPUT   $LA   XR1,NOTE-3
         $B    PUTMANY
LOGX     $B    *-*
FOUR     $DC   AL2(4)
         AIF   (&SHOWN EQ 0).NOTES1
*
* ANYMSG - give equal if there is no message, ours or the host's.
* Otherwise its ring is the RING.
*
ANYMSG   $ST   ARR,ANYMSGX+3
         $LA   XR1,NOTES
         $B    POLL
         $LA   XR1,CONSOLE
         $BE   POLL
ANYMSGX  $B    *-*
*
* MESSAGE - put the message that ANYMSG found at XR1 on, and leave XR1
* behind it.
*
MESSAGE  $ST   ARR,MESSAGEX+3
         $MVI  WIDTH,120
         $CLC  RING,ACONSOLE,2
         $JNE  MESSAGE1
         $B    UNPACK
         $J    MESSAGEX
MESSAGE1 $MVI  RUN,4
MESSAGE2 $B    GET
         $B    HEXOUT
         $SLC  RUN,ONE,1
         $BNZ  MESSAGE2
MESSAGEX $B    *-*
ACONSOLE $DC   AL2(CONSOLE)
.NOTES1  ANOP
*
* HEXOUT - put BYTE at XR1 as two digits, and step past them.
*
HEXOUT   $ST   ARR,HEXOUTX+3
         $MNZ  (0,XR1),BYTE
         $MNN  (1,XR1),BYTE
         $B    HEXDIGIT
         $B    HEXDIGIT
HEXOUTX  $B    *-*
HEXDIGIT $ST   ARR,HEXDIGX+3
         $SBN  (0,XR1),X'F0'
         $CLI  (0,XR1),C'9'
         $JNH  HEXSTEP
         $SLC  (0,XR1),TOLETTER,1
HEXSTEP  $LA   XR1,(1,XR1)
HEXDIGX  $B    *-*
TOLETTER $DC   AL1(X'FA'-C'A')
