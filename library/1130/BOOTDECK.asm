*----------------------------------------------------------------------
* The bootstrap proper. It stops in a loop at the addresses that the
* operator's guide gives (HASP manual, section 11.4):
*   00AA  a wrong checksum, on a load card or on the bootstrap itself
*   00AE  an illegal punch: ACC holds it, XR2 is minus its column
*         number and XR1 is the column number less 75
*----------------------------------------------------------------------
VERIFY   $LDX  (VERIFY-BOOTEND)/2-1,1,L
         $ZAC
ADDWORD  $A    BOOTEND+2,1,L    the check word makes the sum zero
         $MDX  1,1
         $B    ADDWORD
         $SKPN
         $B    TAKEOVER
         $NOP
BADSUM   $B    BADSUM           word 00AA
ILLEGAL  $STO  XR2,,L
         $LD   PUNCHES
BADPUNCH $B    BADPUNCH         word 00AE
*
TAKEOVER $LDX  LOADCARD,1,L
         $STX  SENS1442,1,L     the level 4 vector
         $B    NEXTCARD,,L
*
* Level 4: a card has been read. Only T and E cards count.
*
LOADCARD DC    H'0'
         $XIO  SENS1442,,L
         $XIO  SENS2501,,L
         $BOSC CLASSIFY,,L
CLASSIFY $LD   CARD,,L
         $EOR  LETTERT
         $STO  NOTTEXT
         $BZ   DECODE
         $LD   CARD,,L
         $EOR  LETTERE
         $BNZ  NEXTCARD
DECODE   $LDX  -74,1
DECODE1  $LD   CARD+2*74,1,L
         $STO  PUNCHES
         $TSL  TOEBCDIC
         $BNN  DECODE2
         $LD   MINUS75
         $S    XR1,,L
         $B    ILLEGAL
DECODE2  $STO  CARD+2*74,1,L
         $MDX  1,1
         $B    DECODE1
*
         $LDX  $CARD,2
         $LD   72,2
         $SLA  8
         $OR   73,2
         $LDX  -72,1
SUBTRACT $S    CARD+2*72,1,L
         $MDX  1,1
         $B    SUBTRACT
         $BNZ  BADSUM
*
         $LD   1,2
         $SLA  8
         $OR   2,2
         $STO  TARGET
         $LD   NOTTEXT
         $BNZ  HANDOVER
         $LD   3,2
         $BZ   NEXTCARD
         $STO  XR1,,L
STORE    $LD   4,2
         $SLA  8
         $OR   5,2
         $STO  TARGET,,I
         $MDX  2,2
         $MDM  TARGET,1
         $NOP  ,                word 7FFF skips
         $MDX  -1,1
         $B    STORE
         $B    NEXTCARD,,L
*
* RTPLOAD learns the reader from word 0028: 1 for a 2501, more for a
* 1442. That is one more than the columns that level 0 has read.
*
HANDOVER $LD   READ1442,,L
         $S    READ2501,,L
         $STO  FLAG,,L
         $B    TARGET,,I
*
LETTERT  DC    X'2400'          0-3
LETTERE  DC    X'8100'          12-5
MINUS75  DC    H'-75'
NOTTEXT  DC    H'0'
PUNCHES  DC    H'0'
TARGET   DC    H'0'
