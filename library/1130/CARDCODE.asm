*----------------------------------------------------------------------
* TOEBCDIC - turn the card column in ACC into its EBCDIC byte.
* Gives -1 for an illegal punch, which is two holes in rows 1-7.
* Changes XR2. The column is left in HOLES.
*----------------------------------------------------------------------
TOEBCDIC DC    H'0'
         $STO  HOLES
         $BZ   CCBLANK
         $SLA  3
         $AND  CCDIGITS         rows 1-7
         $LDX  7,2
         $SLCA 0,2              XR2 = 8 - row, or 0 for no hole
         $SLA  1
         $BNZ  CCBAD
         $LD   HOLES
         $SRA  1
         $AND  CCROWS89
         $STO  CCINDEX
         $LD   HOLES
         $SRA  8
         $AND  CCZONES
         $OR   CCINDEX
         $STO  CCINDEX
         $MDX  CCINDEX,2,I
         $NOP  ,                an index of zero skips
         $LD   HOLES
         $BN   CCTWELVE
         $LD   CCTABLE,2,L
         $AND  CCLOW
         $B    TOEBCDIC,,I
CCTWELVE $LD   CCTABLE,2,L
         $SRA  8
         $B    TOEBCDIC,,I
CCBLANK  $LD   CCSPACE
         $B    TOEBCDIC,,I
CCBAD    $LD   CCMINUS
         $B    TOEBCDIC,,I
HOLES    DC    H'0'
CCINDEX  DC    H'0'
CCDIGITS DC    X'FE00'
CCROWS89 DC    X'0018'
CCZONES  DC    X'0060'          rows 11 and 0
CCLOW    DC    X'00FF'
CCSPACE  DC    X'0040'
CCMINUS  DC    H'-1'
*
* A line for each pattern of rows 11, 0, 8 and 9. In it, a word for no
* digit and then for rows 7 down to 1. The high byte of a word is the
* character with a hole in row 12, the low byte the one without.
*
CCTABLE  $NULL
         DC    X'5040,C7F7,C6F6,C5F5,C4F4,C3F3,C2F2,C1F1'
         DC    X'C9F9,0737,0636,0535,0434,0333,0232,0131' 9
         DC    X'C8F8,4F7F,4E7E,4D7D,4C7C,4B7B,4A7A,4979' 8
         DC    X'0838,0F3F,0E3E,0D3D,0C3C,0B3B,0A3A,0939' 8-9
         DC    X'C0F0,87E7,86E6,85E5,84E4,83E3,82E2,8161' 0
         DC    X'89E9,4727,4626,4525,4424,4323,4222,4121' 0-9
         DC    X'88E8,8F6F,8E6E,8D6D,8C6C,8B6B,8AE0,8069' 0-8
         DC    X'4828,CF2F,CE2E,CD2D,CC2C,CB2B,CA2A,0029' 0-8-9
         DC    X'6A60,97D7,96D6,95D5,94D4,93D3,92D2,91D1' 11
         DC    X'99D9,5717,5616,5515,5414,5313,5212,5111' 11-9
         DC    X'98D8,9F5F,9E5E,9D5D,9C5C,9B5B,9A5A,9059' 11-8
         DC    X'5818,DF1F,DE1E,DD1D,DC1C,DB1B,DA1A,1019' 11-8-9
         DC    X'70D0,B7A7,B6A6,B5A5,B4A4,B3A3,B2A2,B1A1' 11-0
         DC    X'B9A9,7767,7666,7565,7464,7363,7262,71E1' 11-0-9
         DC    X'B8A8,BFAF,BEAE,BDAD,BCAC,BBAB,BAAA,B0A0' 11-0-8
         DC    X'7868,FFEF,FEEE,FDED,FCEC,FBEB,FAEA,3020' 11-0-8-9
