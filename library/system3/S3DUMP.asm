*----------------------------------------------------------------------
* ABEND prints all of storage, 32 bytes to a line, and halts with AE.
* Four stars stand for lines like the one before. The first six bytes
* show ARR, XR1 and XR2. To call it from the console, set the IAR.
*----------------------------------------------------------------------
DUMPAT   $DC   AL2(0)
DUMPEND  $DC   AL2(&MACHSIZ)
STARS    $DC   C'****'
STARRED  $DC   X'00'
*
ABEND    $ST   ARR,1
         $ST   XR1,3
         $ST   XR2,5
         $LA   XR2,0
DUMPLINE $MVI  STARRED,0
         $ST   XR2,DUMPAT
         $B    DUMPWAIT
         $MVC  BYTE,DUMPAT-1,1
         $B    HEXOUT
         $MVC  BYTE,DUMPAT,1
         $B    HEXOUT
         $MVI  LINE+79,C'*'
         $MVC  LINE+111,(31,XR2),32
         $MVI  LINE+112,C'*'
         $MVI  DUMPBYTE+4,0
DUMPWORD $LA   XR1,(1,XR1)
DUMPBYTE $MVC  BYTE,(*-*,XR2),1
         $B    HEXOUT
         $ALC  DUMPBYTE+4,ONE,1
         $TBF  DUMPBYTE+4,3
         $BF   DUMPBYTE
         $CLI  DUMPBYTE+4,32
         $BNE  DUMPWORD
DUMPSHOW $LIO  PRT,0,4,ACHAIN
         $LIO  PRT,0,6,ALINE
         $SIO  PRT,0,2,1
DUMPNEXT $LA   XR1,(0,XR2)
         $LA   XR2,(32,XR2)
         $ST   XR2,DUMPAT
         $CLC  DUMPAT,DUMPEND,2
         $JE   DUMPED
         $CLC  (31,XR2),(31,XR1),32
         $BNE  DUMPLINE
         $CLI  STARRED,0
         $BNE  DUMPNEXT
         $MVI  STARRED,1
         $B    DUMPWAIT
         $MVC  LINE+3,STARS,4
         $B    DUMPSHOW
DUMPED   $APL  PRT,0,6
         $HPL  AE
         $B    DUMPED
*
* DUMPWAIT - wait for the printer, then do as CLEAR does.
*
DUMPWAIT $APL  PRT,0,6
         $APL  PRT,0,0
         $L    IAR,ACLEAR       keeps the ARR
ACLEAR   $DC   AL2(CLEAR)
