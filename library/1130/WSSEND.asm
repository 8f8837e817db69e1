*----------------------------------------------------------------------
* The line task: making the next block. Each holds one control record
* or the records of one stream.
*----------------------------------------------------------------------
*
* BUILD - make a block if there is anything to send, even just a new
* FCS. Gives zero if there is not.
*
BUILD    DC    H'0'
         $BSI  OURFCS
         $LDX  TXBLOCK+2*3,1,L  XR1 is where the next byte goes
         $LD   HOSTFCS
         $SLA  1
         $BN   BUILDFCS         wait-a-bit
         $LDX  TASKS,2,L
FINDCTL  $LD   0,2
         $BZ   FINDDATA
         $STO  $XR3,,L
         $MDX  1,2
         $LD   $CONTROL,3
         $BZ   FINDCTL
         $STO  0,1
         $LD   $RCB,3
         $STO  1,1
         $ZAC
         $STO  2,1
         $STO  $CONTROL,3
         $MDX  3,1
         $B    BUILT
*
* The input streams take turns.
*
FINDDATA $LDX  1+&READERS,2
NEXTIN   $MDM  INTURN,1
         $LD   INTURN,,I
         $BNZ  TRYIN
         $LD   FIRSTIN
         $STO  INTURN
         $LD   INTURN,,I
TRYIN    $STO  $XR3,,L
         $LD   HOSTFCS
         $AND  $FCS,3
         $AND  $OPEN,3
         $SKPZ
         $LD   $USED,3
         $BNZ  ADDREC
         $MDX  -1,2
         $B    NEXTIN
BUILDFCS $LDX  LINE,3,L
         $LD   NEWFCS
         $EOR  SENTFCS
         $BZ   BUILD,,I
         $BSI  NULL
         $B    BUILT2
*
ADDREC   $LD   $XR1,,L
         $A    $OUT,3,I
         $S    TXLIMIT
         $BP   BUILT
         $TSL  GET
         $STO  $XR2,,L
ADDBYTE  $TSL  GET
         $STO  0,1
         $MDX  1,1
         $MDX  -1,2
         $B    ADDBYTE
         $LD   $USED,3
         $BNZ  ADDREC
BUILT    $LD   DATAESC
         $BSI  CLOSE
         $LDX  LINE,3,L
BUILT2   WAKE  ,                a reader may be waiting for room
         $B    BUILD,,I
*
SENTFCS  DC    H'0'
NEWFCS   DC    H'0'
HOSTFCS  DC    X'8FCF'
ALLOWALL DC    X'8FCF'
BLOCK    DC    H'&MLBFSIZ'
FIRSTIN  $ADCON INPUTS
INTURN   $ADCON INPUTS
* A block also has two bytes of header, a last 00 and two of ending.
TXLIMIT  $ADCON TXBLOCK+2*(&MLBFSIZ-5)
DATAESC  DC    AL2($DLE*&TRANPRN+$SYN*(1-&TRANPRN))
PLAINESC DC    AL2($SYN)
OURBCB   DC    X'0080'
BCBMASK  DC    X'008F'
SONE     DC    H'1'
SLOWBYTE DC    X'00FF'
*
* OURFCS - allow the streams whose rings have room for a whole block.
*
OURFCS   DC    H'0'
         $LDX  OUTPUTS,1,L
         $LD   ALLOWALL
OURFCS1  $STO  NEWFCS
OURFCS2  $LD   0,1
         $BZ   OURFCS,,I
         $STO  $XR2,,L
         $MDX  1,1
         $LD   $SIZE,2
         $S    $USED,2
         $S    BLOCK
         $BNN  OURFCS2
         $LD   NEWFCS
         $EOR  $FCS,2
         $B    OURFCS1
*
* NULL - make a block that has no records.
*
NULL     DC    H'0'
         $LDX  TXBLOCK+2*3,1,L
         $LD   PLAINESC
         $BSI  CLOSE
         $B    NULL,,I
*
* CLOSE - end the block at XR1 and give it the next BCB. ACC is for
* ESCAPE.
*
CLOSE    DC    H'0'
         $BSI  FRAME
         $LD   OURBCB
         $STO  TXBLOCK,,L
         $A    SONE
         $AND  BCBMASK
         $STO  OURBCB
         $B    CLOSE,,I
*
* FRAME - as CLOSE, but leave the BCB alone.
*
FRAME    DC    H'0'
         $STO  ESCAPE,,L
         $ZAC
         $STO  0,1
         $MDX  1,1
         $STX  TXEND,1,L
         $LD   NEWFCS
         $STO  SENTFCS
         $SRA  8
         $STO  TXBLOCK+2,,L
         $LD   NEWFCS
         $AND  SLOWBYTE
         $STO  TXBLOCK+4,,L
         $B    FRAME,,I
*
* SIGNON - finish the sign-on block. It has no 00 after the card.
*
SIGNON   DC    H'0'
         $BSI  OURFCS
         $LDX  TXBLOCK+2*85,1,L
         $LD   PLAINESC
         $BSI  CLOSE
         $MDM  TXEND,-1
         $B    SIGNON,,I
