*----------------------------------------------------------------------
* Level 1: send a frame. That is the one or two bytes in SHORT or, if
* SHORT is zero, the block from TXBLOCK up to TXEND. ESCAPE is DLE for
* transparent text and SYN for other text; either way it stands before
* an idle SYN and before the ETB.
*----------------------------------------------------------------------
TXFRAME  $LDX  5,1
         $STX  TXCOUNT,1
TXSYNC   $LD   TXSYN
         $BSI  SENDBYTE
         $MDM  TXCOUNT,-1
         $B    TXSYNC
         $LD   SHORT
         $BZ   TXTEXT
         $SRA  8
         $SKPZ
         $BSI  SENDBYTE
         $LD   SHORT
         $BSI  SENDBYTE
         $B    TXPAD
*
TXTEXT   $STO  CHECK,,L
         $LDX  TXBLOCK,1,L
         $STX  TXNEXT,1
         $LDX  &IDLES-2,1,L     the header counts as two
         $STX  TXCOUNT,1
         $LD   ESCAPE
         $EOR  TXDLE
         $BZ   TXCLEAR
         $LD   TXSTX
         $TSL  CRC
         $LD   TXSOH
         $B    TXHEAD
TXCLEAR  $LD   TXDLE
TXHEAD   $BSI  SENDBYTE
         $LD   TXSTX
         $BSI  SENDBYTE
*
TXBYTE   $LD   TXNEXT,,I
         $EOR  TXDLE
         $BNZ  TXSINGLE
         $LD   TXDLE            only transparent text has one
         $BSI  SENDBYTE
TXSINGLE $LD   TXNEXT,,I
         $BSI  SENDBYTE
         $LD   TXNEXT,,I
         $TSL  CRC
         $MDM  TXNEXT,1
         $LD   TXNEXT
         $S    TXEND
         $BZ   TXENDING
         $MDM  TXCOUNT,-1
         $B    TXBYTE
         $LDX  &IDLES,1,L
         $STX  TXCOUNT,1
         $LD   ESCAPE
         $BSI  SENDBYTE
         $LD   TXSYN
         $BSI  SENDBYTE
         $B    TXBYTE
*
TXENDING $LD   TXETB
         $TSL  CRC
         $LD   ESCAPE
         $BSI  SENDBYTE
         $LD   TXETB
         $BSI  SENDBYTE
         $LD   CHECK,,L
         $BSI  SENDBYTE
         $LD   CHECK,,L
         $SRA  8
         $BSI  SENDBYTE
TXPAD    $LD   TXONES           the line turns round during the pad
         $STO  TXCHAR
         $XIO  SCAWRITE
         $LDX  RECEIVE,1,L
         $TSL  SCAOP
         $B    LEAVE1,,L
*
* SENDBYTE - write the low byte of ACC, and pause until the adapter
* wants another.
*
SENDBYTE DC    H'0'
         $SLA  8
         $STO  TXCHAR
         $XIO  SCAWRITE
         $TSL  PAUSE
         $B    SENDBYTE,,I
*
         $BSS  0,E
SCAWRITE DC    AL2(TXCHAR,X'5100')
TXCHAR   DC    H'0'
TXCOUNT  DC    H'0'
TXNEXT   DC    H'0'
TXEND    DC    H'0'
SHORT    DC    H'0'
ESCAPE   DC    H'0'
TXSOH    DC    AL2($SOH)
TXSTX    DC    AL2($STX)
TXDLE    DC    AL2($DLE)
TXETB    DC    AL2($ETB)
TXSYN    DC    AL2($SYN)
TXONES   DC    X'FF00'
