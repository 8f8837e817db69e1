*----------------------------------------------------------------------
* Start, text and end cards, and the hand-over.
*
* The loader needs the lowest words itself: index registers, vectors
* and the wait routine. Text for them is kept in LOWCORE, which is
* copied there as the last step before the program is entered.
*----------------------------------------------------------------------
$XR1     EQU   1
$WAITER  EQU   X'0E'            the wait routine
$LOW     EQU   X'12'            words that are held back
$READER  EQU   X'28'            the bootstrap's reader flag
LOADER   $LD   $READER,,L
         $S    ONE
         $STO  IS1442,,L
         $LD   0,,L
         $STO  LOWCORE
         $LDX  &RTPLORG/2-$LOW,1,L
         $ZAC
CLEAR    $STO  $LOW-1,1,L
         $MDX  -1,1
         $B    CLEAR
         $BSI  SETLOW
*
NEXTCARD $LD   LASTCARD,,L
         $BZ   READNEXT
         $TSL  RUNOUT
         $LD   ENDSEEN
         $BZ   READNEXT
         $BSI  SETLOW
         $LDS  0
         $B    ENTRY,,I
READNEXT $TSL  READCARD
         $LDX  CARD,3,L         XR3 stays on the card
         $LD   ENDSEEN
         $BNZ  CONTROL
         $LD   0,3
         $EOR  LETTERT
         $BZ   TEXTCARD
         $LD   0,3
         $EOR  LETTERE
         $BNZ  NEXTCARD
         $BSI  CHECKSUM
         $STO  ENTRY
         $STL  ENDSEEN
         $B    NEXTCARD
*
TEXTCARD $BSI  CHECKSUM
         $STO  ADDRESS
         $LD   3,3
         $BNP  NEXTCARD
         $STO  $XR1,,L
         $S    MAXWORDS
         $BP   NEXTCARD
TEXTWORD $LD   4,3
         $SLA  8
         $OR   5,3
         $BSI  STORE
         $MDX  2,3
         $MDX  -1,1
         $B    TEXTWORD
         $B    NEXTCARD
*
ONE      DC    H'1'
LETTERT  DC    X'00',C'T'
LETTERE  DC    X'00',C'E'
MAXWORDS DC    H'34'
BADSUM   DC    X'FFF2'
NOROOM   DC    X'FFF5'
ENDSEEN  DC    H'0'             not zero after the end card
ENTRY    DC    H'0'
ADDRESS  DC    H'0'             where the next word goes
LOWCORE  DC    2H'0'            word 0 and XR1
         $ADCON SIGNON          XR2
         DC    5H'0'            XR3 and words 4-7
         $ADCON LEVEL0          the six vectors
         $ADCON LEVEL5
         $ADCON LEVEL5
         $ADCON LEVEL5
         $ADCON LEVEL4
         $ADCON LEVEL5
         DC    H'0'             the wait routine
         $WAIT
         $B    $WAITER,,I
*
* SETLOW - copy LOWCORE into place, with no use of index registers.
*
SETLOW   DC    H'0'
         $LD   LOWSIZE
SETLOW1  $S    ONE
         $BN   SETLOW,,I
         $STO  LOWTO
         $A    LOWSTART
         $STO  LOWFROM
         $LD   LOWFROM,,I
         $STO  LOWTO,,I
         $LD   LOWTO
         $B    SETLOW1
LOWSIZE  DC    AL2($LOW)
LOWSTART $ADCON LOWCORE
LOWFROM  DC    H'0'
LOWTO    DC    H'0'
*
* CHECKSUM - check the card, and give the address in columns 2-3.
*
CHECKSUM DC    H'0'
         $LD   BADPUNCH,,L
         $BNZ  DAMAGED
         $LD   72,3
         $SLA  8
         $OR   73,3
         $LDX  -72,1
SUBTRACT $S    CARD+2*72,1,L
         $MDX  1,1
         $B    SUBTRACT
         $BZ   CHECKED
DAMAGED  $LD   BADSUM
         $TSL  HALT
CHECKED  $LD   1,3
         $SLA  8
         $OR   2,3
         $B    CHECKSUM,,I
*
* STORE - store ACC at ADDRESS and step on. Changes XR2.
*
STORE    DC    H'0'
         $STO  WORD
         $LXA  ADDRESS,2
         $LD   ADDRESS
         $BN   REFUSE
         $S    LOWSIZE
         $BNN  STOREHI
         $MDX  LOWCORE,2,L
         $B    STOREIT
STOREHI  $LD   ADDRESS
         $S    LASTWORD
         $BP   REFUSE
         $LD   ADDRESS
         $S    ORIGIN
         $SRA  10               the loader has 1024 words
         $BZ   REFUSE
STOREIT  $LD   WORD
         $STO  0,2
         $LD   ADDRESS
         $A    ONE
         $STO  ADDRESS
         $B    STORE,,I
REFUSE   $LD   NOROOM
         $TSL  HALT
         $B    REFUSE
WORD     DC    H'0'
ORIGIN   DC    AL2(&RTPLORG/2)
LASTWORD DC    AL2(&MACHSIZ-1)
