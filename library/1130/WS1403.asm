*----------------------------------------------------------------------
* The 1403, which is the host's printer 1.
*----------------------------------------------------------------------
U1403    UNIT  TASK=PRINTER,RCB=94,FCS=0800,RING=RING1403,SIZE=&RING,  X
               DEVICE=1403,SENSE=AF00,BUSY=0006,STOPPED=0001,          X
               AREA=LINE1403,WIDTH=&PRFOTLW,DRIVER=DRV1403
DRV1403  DC    AL2(PRT1403,SPC1403,SKP1403)
*
* The line is packed where it lies, two characters to a word.
*
PRT1403  DC    H'0'
         $LDX  LINE1403,1,L
         $STX  PAIRTO,1
         $LDX  -&PRFOTLW,1,L
PAIR     $LD   LINE1403+2*&PRFOTLW+2,1,L
         $STO  $XR2,,L
         $LD   GLYPHS,2,L
         $SRT  8
         $LD   LINE1403+2*&PRFOTLW,1,L
         $STO  $XR2,,L
         $LD   GLYPHS,2,L
         $SLT  8
         $STO  PAIRTO,,I
         $MDM  PAIRTO,1
         $MDX  2,1
         $B    PAIR
         $TSL  READY
         $ZAC
         $STO  $STATUS,3
         $XIO  GO1403
         $TSL  SETTLE
         $LD   $STATUS,3
         $AND  CHECKS
         $BZ   PRT1403,,I
         $TSL  CALLOPER
         $B    PRT1403,,I
*
SPC1403  DC    H'0'
         $TSL  READY
         $XIO  LINEFEED
         $B    SPC1403,,I
*
SKP1403  DC    H'0'
         $BZ   SKP1403,,I
         $STO  $XR1,,L
         $LD   CHANNEL0
         $SRA  0,1
         $BZ   SKP1403,,I
         $STO  $MOVES,3
         $TSL  READY
         $XIO  SKIPTO
         $LD   $MOVES,3
         $B    SKP1403,,I
*
         $BSS  0,E
GO1403   DC    AL2(LINE1403,X'AD00')
LINEFEED DC    X'0000,AC00'
SKIPTO   DC    AL2(U1403+2*$MOVES,X'A900')
CHANNEL0 DC    X'1000'          channel 1 is 0800, channel 12 0001
CHECKS   DC    X'8600'          parity, ring and sync checks
PAIRTO   DC    H'0'
