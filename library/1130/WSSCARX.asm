*----------------------------------------------------------------------
* Level 1: receive a frame. Text goes from RXBLOCK up to RXEND.
*
* Once a frame has begun, the program timer watches the gaps in it. So
* a frame that has lost its ending is answered before the host times
* out, and a spoilt one only when the host has finished sending it.
*----------------------------------------------------------------------
RXFRAME  $LDX  RXFIRST,1,L
         $STX  NEXTBYTE,1,L
         $ZAC
         $STO  FAULT,,L
         $B    RESPONSE,,L
RXFIRST  $EOR  RXDLE
         $BZ   RXDLEAD
         $LD   RXCHAR
         $EOR  RXNAK
         $BZ   RXREFUSE
         $LD   RXCHAR
         $EOR  RXSOH
         $SKPN
         $BSI  NEXTBYTE
         $LDX  $GOTENQ,1
         $LD   RXCHAR
         $EOR  RXENQ
         $BZ   FINISH
         $LD   RXCHAR
         $EOR  RXSTX
         $BNZ  RXJUNK
*
* Text that is not transparent. The check covers its STX.
*
         $BSI  RXSTART
         $LD   RXSTX
         $TSL  CRC
RXPLAIN  $BSI  NEXTBYTE
         $EOR  RXSYN
         $BZ   RXPLAIN
         $LD   RXCHAR
         $EOR  RXETB
         $BZ   RXENDING
         $BSI  RXSTORE
         $B    RXPLAIN
*
RXREFUSE $BSI  NEXTBYTE
         $EOR  RXONES
         $SLA  12               four one bits make a pad
         $LDX  $GOTNAK,1
         $BZ   FINISH
         $LDX  $NOPAD,1
         $B    SPOILT
RXDLEAD  $BSI  NEXTBYTE
         $EOR  RXACK0
         $LDX  $GOTACK,1
         $BZ   FINISH
         $LD   RXCHAR
         $EOR  RXSTX
         $BNZ  RXJUNK
*
* Transparent text.
*
         $BSI  RXSTART
RXCLEAR  $BSI  NEXTBYTE
         $EOR  RXDLE
         $BNZ  RXDATA
         $BSI  NEXTBYTE
         $EOR  RXSYN
         $BZ   RXCLEAR
         $LD   RXCHAR
         $EOR  RXETB
         $BZ   RXENDING
         $LDX  $BADDLE,1
         $LD   RXCHAR
         $EOR  RXDLE
         $BNZ  SPOILT
RXDATA   $BSI  RXSTORE
         $B    RXCLEAR
*
* The check over the text and its own two bytes comes to zero.
*
RXENDING $LD   RXETB
         $TSL  CRC
         $BSI  NEXTBYTE
         $TSL  CRC
         $BSI  NEXTBYTE
         $TSL  CRC
         $LDX  $GOTTEXT,1
         $SKPZ
         $LDX  $BADCRC,1
         $B    FINISH,,L
*
RXDLE    DC    AL2($DLE)
RXNAK    DC    AL2($NAK)
RXSOH    DC    AL2($SOH)
RXENQ    DC    AL2($ENQ)
RXSTX    DC    AL2($STX)
RXSYN    DC    AL2($SYN)
RXETB    DC    AL2($ETB)
RXACK0   DC    AL2($ACK0)
RXONES   DC    X'00FF'
RXCHAR   DC    H'0'
*
RXJUNK   $LDX  $BADHEAD,1
SPOILT   $STX  FAULT,1
DISCARD  $BSI  NEXTBYTE
         $B    DISCARD
*
RXSTORE  DC    H'0'
         $LDX  $TOOLONG,1
         $LD   RXEND
         $S    RXLIMIT
         $BZ   SPOILT
         $LD   RXCHAR
         $STO  RXEND,,I
         $MDM  RXEND,1
         $TSL  CRC
         $B    RXSTORE,,I
*
RXSTART  DC    H'0'
         $LDX  RXBLOCK,1,L
         $STX  RXEND,1
         $ZAC
         $STO  CHECK,,L
         $B    RXSTART,,I
*
* NEXTBYTE - pause for a byte, and give it in ACC and RXCHAR.
*
NEXTBYTE DC    H'0'
RXPAUSE  $TSL  PAUSE
RESPONSE $LD   SCADSW,,L
         $SLA  3
         $BN   RXTIME
RXSENSE  $LD   SCADSW,,L
         $BNN  RXCHECK
         $XIO  SCAREAD
         $LD   BEGUN
         $SKPN
         $XIO  SCATIMER
         $LDX  3,1              timeouts that end a silent frame
         $STX  BEGUN,1
RXCHECK  $LD   SCADSW,,L
         $SLA  2
         $LDX  $OVERRUN,1
         $BN   SPOILT
         $LD   SCADSW,,L
         $BNN  RXPAUSE
         $LD   RXWORD
         $SRA  8
         $STO  RXCHAR
         $B    NEXTBYTE,,I
*
RXTIME   $LD   SCADSW,,L
         $BN   RXALIVE
         $LDX  $OFFLINE,1
         $SLA  7
         $BNN  FINISH
         $LDX  $SILENCE,1
         $LD   BEGUN
         $BZ   FINISH
         $MDM  BEGUN,-1
         $B    RXALIVE
         $LDX  $CUTOFF,1
         $LD   FAULT
         $BZ   FINISH
         $LXA  FAULT,1
         $B    FINISH,,L
RXALIVE  $LD   BEGUN
         $SKPZ
         $XIO  SCATIMER
         $B    RXSENSE
*
         $BSS  0,E
SCAREAD  DC    AL2(RXWORD,X'5200')
SCATIMER DC    X'0000,5420'
RXWORD   DC    H'0'
RXEND    DC    H'0'
RXLIMIT  $ADCON RXBLOCK+2*(&MLBFSIZ-3)
BEGUN    DC    H'0'             zero until the frame's first byte
FAULT    DC    H'0'             why the frame is being discarded
