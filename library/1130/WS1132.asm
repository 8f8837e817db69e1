*----------------------------------------------------------------------
* The 1132, which is the host's printer 2 if there is also a 1403.
*
* As each of its 48 characters comes round, it wants a bit for every
* column in words 0020-0027. It shares level 1 with the line, so the
* task works out all 48 patterns in MAP beforehand, in the order of
* the 1403's codes, and the interrupt only moves eight words.
*----------------------------------------------------------------------
$SCAN    EQU   X'20'
$SCANS   EQU   48+16            idle scans let the wheels come to rest
         LCLC  &PRCB,&PFCS
&PRCB    SETC  '94A4'(1+2*&PR1403,2)
&PFCS    SETC  '08000400'(1+4*&PR1403,4)
U1132    UNIT  TASK=PRINTER,RCB=&PRCB,FCS=&PFCS,RING=RING1132,         X
               SIZE=&RING,DEVICE=1132,SENSE=3700,BUSY=1200,            X
               STOPPED=0400,AREA=LINE1132,WIDTH=120,DRIVER=DRV1132
DRV1132  DC    AL2(PRT1132,SPC1132,SKP1132)
*
PRT1132  DC    H'0'
         $LDX  MAP,1,L
         $STX  MAPWORD,1
         $LDX  -120,1
         $LD   LEFTBIT
MARK     $STO  COLBIT
         $LD   LINE1132+2*120,1,L
         $STO  $XR2,,L
         $LD   GLYPHS,2,L
         $AND  SIXBITS
         $EOR  SIXBITS
         $BZ   MARKED
         $EOR  SIXBITS
         $SLA  3
         $A    MAPWORD
         $STO  $XR2,,L
         $LD   0,2
         $OR   COLBIT
         $STO  0,2
MARKED   $LD   COLBIT
         $SRA  1
         $BNZ  MARKNEXT
         $MDM  MAPWORD,1
         $LD   LEFTBIT
MARKNEXT $MDX  1,1
         $B    MARK
         $TSL  READY
         $LDX  $SCANS,1
         $STX  SCANS,1
         $XIO  START132
SCANNING YIELD
         $LD   SCANS
         $BNZ  SCANNING
         $B    PRT1132,,I
*
SPC1132  DC    H'0'
         $TSL  READY
         $XIO  SPACE132
         $B    SPC1132,,I
*
SKP1132  DC    H'0'
         $STO  $XR1,,L
         $LD   BRUSHES,1,L
         $BZ   SKP1132,,I
         $STO  $MOVES,3
         $TSL  READY
         $LD   $MOVES,3         only now has the last skip ended
         $STO  SKIPBIT
         $LDX  100,1
         $STX  PUNCHED,1
         $XIO  SKIP132
         $LD   $MOVES,3
         $B    SKP1132,,I
*
CLEARMAP DC    H'0'
         $LDX  48*8,1,L
         $ZAC
CLEAR1   $STO  MAP-2,1,L
         $MDX  -1,1
         $B    CLEAR1
         $LD   COMPLETE
         $STO  $SCAN+7,,L
         $B    CLEARMAP,,I
*
         $BSS  0,E
START132 DC    X'0000,3480'
STOP132  DC    X'0000,3440'
SKIP132  DC    X'0000,3404'
HALT132  DC    X'0000,3402'
SPACE132 DC    X'0000,3401'
RESET132 DC    X'0000,3701'
EMITTER  DC    AL2(EMITTED,X'3200')
NOMARKS  DC    2H'0'
EMITTED  DC    H'0'
DSW1132  DC    H'0'
MAPWORD  DC    H'0'             this column's word in pattern 0
MAPSTART $ADCON MAP
COLBIT   DC    H'0'
SCANS    DC    H'0'             still to come for this line
PUNCHED  DC    H'0'             tape holes before a skip is given up
SKIPBIT  DC    H'0'             the channel that ends the skip
LEFTBIT  DC    X'8000'
SIXBITS  DC    X'003F'
COMPLETE DC    X'0001'          the scan field's last bit
PATTERNS DC    H'48'
* The status bit for each channel. There is none for 7, 8, 10 or 11.
BRUSHES  DC    H'0,128,64,32,16,8,4,0,0,2,0,0,1,0,0,0'
*
* INT1132 - level 1. A pattern is cleared as it is used, so the idle
* scans print nothing and MAP is ready for the next line.
*
INT1132  DC    H'0'
         $XIO  RESET132
         $STO  DSW1132
         $BNN  CARRIAGE
         $XIO  EMITTER
         $LD   EMITTED
         $SRA  8
         $STO  $XR1,,L
         $LD   GLYPHS,1,L
         $AND  SIXBITS
         $S    PATTERNS
         $BNN  SCANNED
         $A    PATTERNS
         $SLA  3
         $A    MAPSTART
         $STO  $XR1,,L
         $LDD  0,1
         $STD  $SCAN,,L
         $LDD  2,1
         $STD  $SCAN+2,,L
         $LDD  4,1
         $STD  $SCAN+4,,L
         $LDD  6,1
         $STD  $SCAN+6,,L
         $MDM  $SCAN+7,1        complete
         $NOP
         $LDD  NOMARKS
         $STD  0,1
         $STD  2,1
         $STD  4,1
         $STD  6,1
SCANNED  $MDM  SCANS,-1
         $B    CARRIAGE
         $XIO  STOP132
         $B    DONE1132
CARRIAGE $LD   DSW1132
         $SLA  1
         $BN   SKIPPING
         $SLA  1
         $BNN  INT1132,,I
         $B    DONE1132
SKIPPING $LD   DSW1132
         $AND  SKIPBIT
         $BNZ  ARRIVED
         $MDM  PUNCHED,-1
         $B    INT1132X
ARRIVED  $XIO  HALT132
DONE1132 WAKE
INT1132X $B    INT1132,,I
