*----------------------------------------------------------------------
* The entry point. The work areas lie over RTPLOAD, so its vectors are
* replaced and its sign-on record is copied before they are used.
*----------------------------------------------------------------------
BEGIN    $LDX  -6,1
VECTOR   $LD   VECTORS+2*6,1,L
         $STO  14,1
         $MDX  1,1
         $B    VECTOR
*
* The record is 00, F0, C1 and a card. The first block is the same
* after the BCB and the FCS, of which the last byte replaces the 00.
*
         $LDX  -84,1
UNPACK   $LD   0,2
         $SRT  8
         $AND  LOWBYTE
         $STO  TXBLOCK+2*86,1,L
         $SLT  8
         $AND  LOWBYTE
         $STO  TXBLOCK+2*87,1,L
         $MDX  1,2
         $MDX  2,1
         $B    UNPACK
         AIF   (&PR1132 EQ 0).BEGUN
         $TSL  CLEARMAP
.BEGUN   $B    ROUND,,L
LOWBYTE  DC    X'00FF'
VECTORS  DC    AL2(LEVEL0,LEVEL1,LEVEL5,LEVEL5,LEVEL4,LEVEL5)
