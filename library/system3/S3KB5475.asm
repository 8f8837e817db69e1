*----------------------------------------------------------------------
* The 5475 (section 11.9, part 2.4). Its task sends a command after REL
* and shows the column of the next key while one is being typed.
*----------------------------------------------------------------------
MOVED    EQU   X'40'            in KEYSTATE: the column has changed
MISKEYED EQU   X'20'            the error light is on
FUNCTION $DC   AL2(0)
COLUMN   $DC   AL2(0)
TEN      $DC   AL1(10)
SEGMENTS DC    X'EE24BAB674D6DEA4FEF6EE24BA'  0 to 9, and on to 12
*
KEYSENT  $B    COMMAND
KEYSTART $MVC  KEYAT,ATYPED,2
         $MVI  KEYSTATE,0
         $LIO  KBD,0,0,ZERO     dark
         $SIO  KBD,0,0,X'4F'    unlock the keys
KEYIDLE  $B    YIELD
         $TBN  KEYSTATE,ENDED
         $BT   KEYSENT
         $TBN  KEYSTATE,MOVED
         $BF   KEYIDLE
         $SBF  KEYSTATE,MOVED
         $MVC  KEYUNITS+4,KEYAT,1
         $SLC  KEYUNITS+4,ATYPED,1
         $ALC  KEYUNITS+4,ONE,1
         $LA   XR1,SEGMENTS
KEYTENS  $CLI  KEYUNITS+4,10
         $JL   KEYSHOW
         $SLC  KEYUNITS+4,TEN,1
         $LA   XR1,(1,XR1)
         $B    KEYTENS
KEYSHOW  $MVC  COLUMN-1,(0,XR1),1
         $LA   XR1,SEGMENTS
KEYUNITS $MVC  COLUMN,(*-*,XR1),1
         $LIO  KBD,0,0,COLUMN
         $B    KEYIDLE
*
* Interrupt level 1. After a multipunch only ERROR RESET counts.
*
KEYLEVEL $ST   PSR,KEYPSR
         $JT   *+3              clears the main program's false
         $SNS  KBD,0,1,KEY
         $SNS  KBD,0,2,FUNCTION
         $TBN  FUNCTION,X'01'
         $JT   KEYCLEAR
         $MVI  FUNCTION-1,0     no function key
KEYCLEAR $TBN  FUNCTION-1,X'04' ERROR RESET
         $JF   KEYMULTI
         $SBF  KEYSTATE,MISKEYED
KEYMULTI $TBN  KEY,X'04'
         $JF   KEYERROR
         $SBN  KEYSTATE,MISKEYED
KEYERROR $MVI  KEYRESET+2,X'23' error light, and data keys locked
         $TBN  KEYSTATE,MISKEYED
         $JT   KEYLEAVE
         $MVI  KEYRESET+2,X'4F'
         $TBN  FUNCTION-1,X'10' REL
         $JT   KEYEND
         $TBN  FUNCTION-1,X'08' FLD ERASE
         $JF   KEYDATA
         $MVC  KEYAT,ATYPED,2
         $SBN  KEYSTATE,MOVED
KEYDATA  $TBN  KEY,X'01'
         $JF   KEYLEAVE
         $SBN  KEYSTATE,MOVED
         $B    STOREKEY
         $JNE  KEYLEAVE
KEYEND   $SBN  KEYSTATE,ENDED
         $MVI  KEYRESET+2,X'01' locked until the task has the line
KEYLEAVE $L    PSR,KEYPSR
KEYRESET $SIO  KBD,0,0,*-*
         $B    KEYLEVEL
