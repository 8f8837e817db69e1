*----------------------------------------------------------------------
* Local messages (section 11.4, 5.0). Each waits for the typewriter as
* three words in a ring: its address and two words of data.
*----------------------------------------------------------------------
NOTES    UNIT  RING=NOTERING,SIZE=$NOTES
*
* SAY - queue the message at XR1, with ACC and EXT as its data.
*
SAY      DC    H'0'
         $STD  NOTEDATA
         $STX  SAYER+2,3
         $LDX  NOTES,3,L
         $LD   $USED,3
         $S    $SIZE,3
         $BZ   SAYER
         $LD   $XR1,,L
         $TSL  PUT
         $LD   NOTEDATA
         $TSL  PUT
         $LD   NOTEDATA+2
         $TSL  PUT
         WAKE
SAYER    $LDX  *-*,3,L
         $B    SAY,,I
*
* CALLOPER - ask the operator to attend to the device at XR3.
*
CALLOPER DC    H'0'
         $LDX  ATTEND,1,L
         $LD   $DEVICE,3
         $BSI  SAY
         $B    CALLOPER,,I
*
* LOGCODE - log the code in ACC with the adapter's last status word.
*
LOGCODE  DC    H'0'
         $RTE  16
         $LD   SCADSW,,L
         $RTE  8
         $BSI  LOG
         $B    LOGCODE,,I
*
* LOG - log ACC and EXT, unless a few messages are already waiting: a
* bad line must not crowd out the calls for the operator.
*
LOG      DC    H'0'
         $STO  NOTEDATA
         $LD   NOTES+2*$USED,,L
         $S    LOGLIMIT
         $BNN  LOG,,I
         $LDX  SCALOG,1,L
         $LD   NOTEDATA
         $BSI  SAY
         $B    LOG,,I
*
         $BSS  0,E
NOTEDATA DC    2H'0'
LOGLIMIT DC    H'12'
NLOWBYTE DC    X'00FF'
NDIGIT0  DC    AL2(C'0')
NLETTERA DC    AL2(C'A')
NTEN     DC    H'10'
NOTE     DC    H'0'
TOCOPY   DC    H'0'
*
* NEXTNOTE - spell out the oldest message in the console's area.
*
NEXTNOTE DC    H'0'
         $LDX  NOTES,3,L
         $TSL  GET
         $STO  NOTE
         $TSL  GET
         $STO  NOTEDATA
         $TSL  GET
         $STO  NOTEDATA+2
         $LDX  CONSOLE,3,L
         $LXA  NOTE,2
         $LDX  CONSLINE,1,L
         $LD   1,2
         $STO  TOCOPY
         $LD   0,2
         $SLA  2                four digits to a word
         $STO  NOTE
         $A    TOCOPY
         $STO  $LENGTH,3
SPELL    $LD   2,2
         $SRA  8
         $STO  0,1
         $MDX  1,1
         $MDM  TOCOPY,-1
         $B    SPELL1
         $B    DIGITS
SPELL1   $LD   2,2
         $AND  NLOWBYTE
         $STO  0,1
         $MDX  1,1
         $MDX  1,2
         $MDM  TOCOPY,-1
         $B    SPELL
DIGITS   $LD   NOTE
         $BZ   NEXTNOTE,,I
DIGIT    $LDD  NOTEDATA
         $SLT  4
         $STD  SHIFTED
         $LD   NOTEDATA
         $SRA  12
         $S    NTEN
         $BN   DECIMAL
         $A    NLETTERA
         $B    DIGIT1
DECIMAL  $A    NTEN
         $A    NDIGIT0
DIGIT1   $STO  0,1
         $MDX  1,1
         $LDD  SHIFTED
         $STD  NOTEDATA
         $MDM  NOTE,-1
         $B    DIGIT
         $B    NEXTNOTE,,I
         $BSS  0,E
SHIFTED  DC    2H'0'
*
LINEUP   MESSAGE 'COMMUNICATION LINE ESTABLISHED',0
LINEDOWN MESSAGE 'DATA SET NOT READY',0
SCALOG   MESSAGE 'SCA LOG ',2
ATTEND   MESSAGE 'INTERVENTION REQUIRED ON ',1
OK       MESSAGE 'OK!',0
WHAT     MESSAGE 'WHAT?',0
