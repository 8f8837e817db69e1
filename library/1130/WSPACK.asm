*----------------------------------------------------------------------
* PACK - put a record into the input ring of the block at XR3, which
* must have room. XR1 is on the text and ACC is its length; zero makes
* the end of a file. &CMPTYPE decides how the text is compressed.
*----------------------------------------------------------------------
PACK     DC    H'0'
         $STO  LEFT
         $LD   $IN,3
         $STO  HEADER
         $TSL  PUT              the length is filled in last
         $LD   $USED,3
         $STO  BEFORE
         $LD   $RCB,3
         $TSL  PUT
         $LD   PLAIN
         $TSL  PUT
         AIF   (&CMPTYPE EQ 0).NOTRIM
*
* Trailing blanks become one, which keeps a blank card from being
* taken for the end of the file.
*
TRIM     $LD   LEFT
         $S    PTWO
         $BN   NEWRUN
         $A    $XR1,,L
         $STO  $XR2,,L
         $LD   0,2
         $SLA  8
         $OR   1,2
         $EOR  BLANKS
         $BNZ  NEWRUN
         $MDM  LEFT,-1
         $B    TRIM
.NOTRIM  ANOP
NEWRUN   $ZAC
         $STO  OPENSCB
PACKNEXT $LD   LEFT
         $BZ   PACKED
         AIF   (&CMPTYPE NE 2).NORUNS
*
* Count equal bytes. Three make a run; so do two blanks, or a last one.
*
         $LXA  $XR1,2
         $ZAC
COUNT    $A    PONE
         $STO  RUN
         $S    LEFT
         $BZ   COUNTALL
         $LD   RUN
         $S    LONGEST
         $BZ   COUNTEND
         $MDX  1,2
         $LD   0,2
         $EOR  0,1
         $BNZ  COUNTEND
         $LD   RUN
         $B    COUNT
COUNTALL $LD   0,1
         $EOR  PBLANK
         $BZ   BLANKRUN
COUNTEND $LD   RUN
         $S    PTWO
         $BN   ONEBYTE
         $LD   0,1
         $EOR  PBLANK
         $BZ   BLANKRUN
         $LD   RUN
         $S    PTWO
         $BZ   ONEBYTE
         $LD   RUN
         $OR   SAMESCB
         $TSL  PUT
         $LD   0,1
         $B    ENDRUN
BLANKRUN $LD   RUN
         $OR   PLAIN
ENDRUN   $TSL  PUT
         $MDX  RUN,1,I
         $LD   LEFT
         $S    RUN
         $STO  LEFT
         $B    NEWRUN
.NORUNS  ANOP
*
* Add the byte to the open string, unless there is none or it is full.
*
ONEBYTE  $LD   OPENSCB
         $BZ   NEWSCB
         $LD   OPENSCB,,I
         $EOR  FULLSCB
         $BNZ  ADDTOSCB
NEWSCB   $LD   $IN,3
         $STO  OPENSCB
         $LD   TEXTSCB
         $TSL  PUT
ADDTOSCB $LD   OPENSCB,,I
         $A    PONE
         $STO  OPENSCB,,I
         $LD   0,1
         $TSL  PUT
         $MDX  1,1
         $MDM  LEFT,-1
         $B    PACKNEXT
PACKED   $ZAC
         $TSL  PUT
         $LD   $USED,3
         $S    BEFORE
         $STO  HEADER,,I
         WAKE
         $B    PACK,,I
*
LEFT     DC    H'0'             bytes still to pack
RUN      DC    H'0'
HEADER   DC    H'0'
BEFORE   DC    H'0'
OPENSCB  DC    H'0'             where in the ring; zero for none
PONE     DC    H'1'
PTWO     DC    H'2'
LONGEST  DC    H'31'
PBLANK   DC    AL2(C' ')
BLANKS   DC    C'  '
PLAIN    DC    X'0080'          the SRCB, and the SCB for blanks
SAMESCB  DC    X'00A0'
TEXTSCB  DC    X'00C0'
FULLSCB  DC    X'00FF'
