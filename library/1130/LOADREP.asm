*----------------------------------------------------------------------
* Cards behind the end card: REP (HASP manual, section 4.14.1) and
* /*SIGNON. Any other is passed over. XR3 is on the card.
*----------------------------------------------------------------------
CONTROL  $LDX  -3,1
ISREP    $LD   CARD+2*4,1,L
         $EOR  REPNAME+2*3,1,L
         $BNZ  NOTREP
         $MDX  1,1
         $B    ISREP
         $B    REPCARD
NOTREP   $LDX  -8,1
ISSIGNON $LD   CARD+2*8,1,L
         $EOR  SIGNNAME+2*8,1,L
         $BNZ  NEXTCARD
         $MDX  1,1
         $B    ISSIGNON
*
* Column 16 is the high byte of the record's word 9. The word that
* holds column 80 ends with a zero.
*
         $LDX  -33,1
SIGNWORD $LD   15,3
         $SLA  8
         $OR   16,3
         $STO  SIGNON+2*42,1,L
         $MDX  2,3
         $MDX  1,1
         $B    SIGNWORD
         $B    NEXTCARD,,L
*
* A REP card whose columns 8-11 are blank goes on from the last one.
*
REPCARD  $LD   BADPUNCH,,L
         $BNZ  BADREP
         $LD   4,3
         $EOR  BLANK
         $BNZ  BADREP
         $LD   11,3
         $EOR  BLANK
         $BNZ  BADREP
         $LDX  -4,1
ISBLANK  $LD   CARD+2*11,1,L
         $EOR  BLANK
         $BNZ  REPADDR
         $MDX  1,1
         $B    ISBLANK
         $LD   REPSEEN
         $BZ   BADREP
         $B    REPDATA
REPADDR  $LD   5,3
         $MDX  7,3
         $BSI  FIELD
         $STO  ADDRESS,,L
         $STL  REPSEEN
REPDATA  $LDX  CARD+2*12,3,L
         $LDX  11,1             fields on a card
REPFIELD $LD   0,3
         $MDX  1,3
         $BSI  FIELD
         $TSL  STORE
         $LD   0,3
         $EOR  BLANK
         $BZ   NEXTCARD
         $LD   0,3
         $EOR  COMMA
         $BNZ  BADREP
         $MDX  1,3
         $MDX  -1,1
         $B    REPFIELD
BADREP   $LD   REPCODE
         $TSL  HALT
         $B    BADREP
*
* FIELD - give the value of the four hexadecimal digits at XR3, and
* step XR3 past them. ACC is the format: X, or L for a byte address.
*
FIELD    DC    H'0'
         $STO  FORMAT
         $LDX  4,2
DIGIT    $LD   0,3
         $S    DIGIT0
         $BNN  DECIMAL
         $LD   0,3
         $S    LETTERA
         $BN   BADREP
         $A    TEN
         $STO  NIBBLE
         $SRA  4
         $BNZ  BADREP
         $B    APPEND
DECIMAL  $STO  NIBBLE
         $S    TEN
         $BNN  BADREP
APPEND   $LD   VALUE
         $SLA  4
         $OR   NIBBLE
         $STO  VALUE
         $MDX  1,3
         $MDX  -1,2
         $B    DIGIT
         $LD   FORMAT
         $EOR  LETTERL
         $BZ   HALVE
         $LD   FORMAT
         $EOR  LETTERX
         $BNZ  BADREP
         $LD   VALUE
         $B    FIELD,,I
HALVE    $LD   VALUE
         $SRA  1
         $B    FIELD,,I
*
BLANK    DC    AL2(C' ')
COMMA    DC    AL2(C',')
REPCODE  DC    X'FFF3'
REPSEEN  DC    H'0'             not zero once an address is known
FORMAT   DC    H'0'
VALUE    DC    H'0'
NIBBLE   DC    H'0'
TEN      DC    H'10'
DIGIT0   DC    AL2(C'0')
LETTERA  DC    AL2(C'A')
LETTERL  DC    AL2(C'L')
LETTERX  DC    AL2(C'X')
REPNAME  DC    AL2(C'R',C'E',C'P')
SIGNNAME DC    AL2(C'/',C'*',C'S',C'I',C'G',C'N',C'O',C'N')
