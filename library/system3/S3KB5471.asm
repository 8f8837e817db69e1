*----------------------------------------------------------------------
* The 5471 (section 11.9, part 2.4). Its task types messages, and types
* a command behind the operator's keys.
*----------------------------------------------------------------------
PENDING  EQU   X'40'            in KEYSTATE: REQ was pressed
PROCEED  EQU   X'20'            the keys are taken
CANCELED EQU   X'10'
KEYED    EQU   X'08'            the line is a command
STRUCK   EQU   X'04'            the printer is done
ECHOAT   $DC   AL2(0)
SEEN     $DC   X'00'            KEYSTATE at one moment
GLYPH    $DC   AL2(0)           in the high byte
*
KEYSTART $SIO  KBD,0,0,X'04'    let REQ interrupt
         $LA   XR1,TYPED+GREETLEN
         $J    TYPEALL
KEYIDLE  $B    YIELD
         $TBN  KEYSTATE,PENDING
         $JT   KEYOPEN
         $SNS  KBD,1,1,GLYPH
         $TBN  GLYPH,X'04'      out of paper
         $BT   KEYIDLE
         $B    ANYMSG
         $BE   KEYIDLE
         $LA   XR1,TYPED
         $B    MESSAGE
TYPEALL  $ST   XR1,KEYAT
         $SBN  KEYSTATE,ENDED
         $J    ECHOLINE
KEYOPEN  $MVC  KEYAT,ATYPED,2
         $MVI  KEYSTATE,PROCEED+KEYED
         $SIO  KBD,0,0,X'16'    PROCEED light, and all keys
ECHOLINE $MVC  ECHOAT,ATYPED,2
ECHO     $B    YIELD
         $MVC  SEEN,KEYSTATE,1
         $TBN  SEEN,CANCELED
         $JT   ECHOSTAR
         $CLC  ECHOAT,KEYAT,2
         $JNL  ECHOED
         $L    XR1,ECHOAT
         $ALC  ECHOAT,ONE,2
         $MVC  GLYPH-1,(0,XR1),1
         $B    STRIKE
         $B    ECHO
ECHOSTAR $SBF  KEYSTATE,CANCELED
         $MVI  GLYPH-1,C'*'
         $B    STRIKE
         $B    NEWLINE
         $B    ECHOLINE
ECHOED   $TBN  SEEN,ENDED
         $BF   ECHO
         $B    NEWLINE
         $TBN  KEYSTATE,KEYED
         $SBF  KEYSTATE,ENDED+KEYED
         $BT   COMMAND
         $B    KEYIDLE
*
* STRIKE - type the GLYPH. NEWLINE - return the carrier.
*
STRIKE   $ST   ARR,STRIKEX+3
         $LIO  KBD,1,0,GLYPH
         $SIO  KBD,1,0,X'84'
         $J    STRIKING
NEWLINE  $ST   ARR,STRIKEX+3
         $SIO  KBD,1,0,X'44'
STRIKING $B    YIELD
         $TBN  KEYSTATE,STRUCK
         $BF   STRIKING
         $SBF  KEYSTATE,STRUCK
STRIKEX  $B    *-*
*
* Interrupt level 1. The keys and the printer each have a request.
*
KEYLEVEL $ST   PSR,KEYPSR
         $JT   *+3              clears the main program's false
         $SNS  KBD,0,1,KEY
         $TBF  KEY,X'C8'
         $JF   KEYDOWN
         $SBN  KEYSTATE,STRUCK
         $L    PSR,KEYPSR
         $SIO  KBD,1,0,X'01'
         $B    KEYLEVEL
KEYDOWN  $TBN  KEY,X'80'
         $JF   KEYOTHER
         $SBN  KEYSTATE,PENDING
KEYOTHER $TBF  KEY,X'48'
         $JT   KEYLIGHT
         $TBN  KEYSTATE,PROCEED
         $JF   KEYLIGHT
         $TBN  KEY,X'60'        CANCEL
         $JF   KEYDATA
         $MVC  KEYAT,ATYPED,2
         $SBN  KEYSTATE,CANCELED
         $J    KEYLIGHT
KEYDATA  $TBF  KEY,X'44'        END or RETURN
         $JF   KEYEND
         $B    STOREKEY
         $JNE  KEYLIGHT
KEYEND   $SBF  KEYSTATE,PROCEED
         $SBN  KEYSTATE,ENDED
KEYLIGHT $MVI  KEYRESET+2,X'05' reset, and let REQ interrupt
         $TBN  KEYSTATE,PENDING
         $JF   KEYTAKEN
         $MVI  KEYRESET+2,X'21' or light REQUEST PENDING
KEYTAKEN $TBN  KEYSTATE,PROCEED
         $JF   KEYLEAVE
         $SBN  KEYRESET+2,X'12'
KEYLEAVE $L    PSR,KEYPSR
KEYRESET $SIO  KBD,0,0,*-*
         $B    KEYLEVEL
