*----------------------------------------------------------------------
* Rings. XR3 is on the control block; XR1 and XR2 are kept. A record
* is put in or taken out whole, with no YIELD between.
*
* An input ring holds a length, then the record from RCB to last SCB.
* An output ring holds the record from SRCB to last SCB.
*----------------------------------------------------------------------
*
* PUT - add ACC to the ring, which must have room.
*
PUT      DC    H'0'
         $STO  $IN,3,I
         $LD   $USED,3
         $A    RONE
         $STO  $USED,3
         $LD   $IN,3
         $BSI  STEP
         $STO  $IN,3
         $B    PUT,,I
*
* GET - give the oldest word of the ring, which must have one.
*
GET      DC    H'0'
         $LD   $OUT,3,I
         $STO  GOTTEN
         $LD   $USED,3
         $S    RONE
         $STO  $USED,3
         $LD   $OUT,3
         $BSI  STEP
         $STO  $OUT,3
         $LD   GOTTEN
         $B    GET,,I
*
STEP     DC    H'0'
         $A    RONE
         $S    $LIMIT,3
         $SKPN
         $S    $SIZE,3
         $A    $LIMIT,3
         $B    STEP,,I
*
* FETCH - yield until the ring has a record, then EXPAND it.
*
FETCH    DC    H'0'
         $LD   FETCH
         $STO  $RETURN,3
FETCH1   $LD   $USED,3
         $STO  $ACTIVE,3
         $BNZ  FETCH2
         YIELD
         $B    FETCH1
FETCH2   $BSI  EXPAND
         $B    $RETURN,3,I
*
* EXPAND - take an output record into the device's area, cut or filled
* with blanks to its width. Sets $SRCB and $LENGTH. Gives zero for a
* record with no data, which is the end of a file.
*
EXPAND   DC    H'0'
         WAKE  ,                the line may now ask for more
         $LD   $AREA,3
         $STO  $XR1,,L
         $A    $WIDTH,3
         $STO  AREAEND
         $STX  TEXTEND,1
         $BSI  GET
         $STO  $SRCB,3
         $ZAC
         $STO  HASDATA
STRING   $BSI  GET
         $BZ   FILL
         $STO  HASDATA
         $SLA  9
         $BN   LITERAL
         $SLA  1
         $BN   REPEATED
         $LD   RBLANK
         $B    DUPLICAT
REPEATED $BSI  GET
DUPLICAT $STO  BYTE
         $LD   HASDATA
         $AND  RCOUNT5
         $BZ   STRING
         $STO  $XR2,,L
DUPLIC1  $LD   BYTE
         $BSI  PLACE
         $MDX  -1,2
         $B    DUPLIC1
         $B    STRING
LITERAL  $LD   HASDATA
         $AND  RCOUNT6
         $BZ   STRING
         $STO  $XR2,,L
LITERAL1 $BSI  GET
         $BSI  PLACE
         $MDX  -1,2
         $B    LITERAL1
         $B    STRING
FILL     $LD   AREAEND
         $S    $XR1,,L
         $BZ   FILLED
         $STO  $XR2,,L
         $LD   RBLANK
FILL1    $STO  0,1
         $MDX  1,1
         $MDX  -1,2
         $B    FILL1
FILLED   $LD   TEXTEND
         $S    $AREA,3
         $STO  $LENGTH,3
         $LD   HASDATA
         $B    EXPAND,,I
RONE     DC    H'1'
GOTTEN   DC    H'0'
*
* PLACE - store ACC at XR1 and step on, unless the area is full.
*
PLACE    DC    H'0'
         $STO  PLACED
         $LD   $XR1,,L
         $S    AREAEND
         $BZ   PLACE,,I
         $LD   PLACED
         $STO  0,1
         $MDX  1,1
         $EOR  RBLANK
         $SKPZ
         $STX  TEXTEND,1
         $B    PLACE,,I
*
RBLANK   DC    AL2(C' ')
RCOUNT5  DC    X'001F'
RCOUNT6  DC    X'003F'
AREAEND  DC    H'0'
TEXTEND  DC    H'0'             after the last character not blank
HASDATA  DC    H'0'             the last SCB
BYTE     DC    H'0'
PLACED   DC    H'0'
