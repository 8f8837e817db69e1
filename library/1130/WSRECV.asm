*----------------------------------------------------------------------
* The line task: a block has come. Check its count, and pass each
* record to its stream.
*----------------------------------------------------------------------
TAKETEXT $LDX  RXBLOCK,1,L
         $LD   RXEND,,L
         $S    RECORDS
         $BN   HEADLESS
         $ZAC  ,                so that the last record ends
         $STO  RXEND,,I
         $LD   0,1
         $SRA  4
         $EOR  BYPASS
         $BZ   INORDER
         $EOR  RESET
         $BNZ  COUNTED
         $LD   0,1
         $B    EXPECT
COUNTED  $LD   0,1
         $S    EXPECTED
         $AND  FIFTEEN
         $BNZ  OUTORDER
         $LD   EXPECTED
         $A    VONE
EXPECT   $AND  FIFTEEN
         $STO  EXPECTED
INORDER  $LD   1,1
         $SLA  8
         $OR   2,1
         $STO  HOSTFCS,,L
         $LD   RECORDS
         $STO  FOLLOWS
         $B    NEXTREC
*
* One or two behind is a repeat, and is dropped. Otherwise blocks are
* lost, and the host is told which we expect.
*
OUTORDER $STO  BEHIND
         $LD   EXPECTED
         $BSI  LOGCOUNT
         $LD   BEHIND
         $S    FOURTEEN
         $BNN  REPEAT
         $TSL  OURFCS
         $LDX  TXBLOCK,1,L
         $LD   RXBLOCK,,L
         $AND  FIFTEEN
         $OR   UNCHECKD
         $STO  0,1
         $LD   LOST
         $STO  3,1
         $LD   EXPECTED
         $OR   HIGHBIT
         $STO  4,1
         $ZAC
         $STO  5,1
         $MDX  6,1
         $LD   DATAESC,,L
         $TSL  FRAME
         $B    SENDTEXT,,L
*
* LOGCOUNT - log FFRREE00: the block's count and the one in ACC.
*
LOGCOUNT DC    H'0'
         $AND  FIFTEEN
         $SLA  8
         $RTE  16
         $LD   RXBLOCK,,L
         $AND  FIFTEEN
         $OR   SEQUENCE
         $TSL  LOG
         $B    LOGCOUNT,,I
*
BYPASS   DC    X'0009'
RESET    DC    X'0003'          A, after the test for 9
UNCHECKD DC    X'0090'
LOST     DC    X'00E0'
SEQUENCE DC    X'FF00'
FOURTEEN DC    H'14'
FIFTEEN  DC    H'15'
VONE     DC    H'1'
HIGHBIT  DC    X'0080'
RECORDS  $ADCON RXBLOCK+2*3
EXPECTED DC    H'0'             the count of the next block
BEHIND   DC    H'0'
RECORD   DC    H'0'             the RCB of this record
FOLLOWS  DC    H'0'             and of the next
*
* Find the end of the record, so that only whole ones reach a ring.
*
NEXTREC  $LD   FOLLOWS
         $STO  RECORD
         $STO  $XR1,,L
         $S    RXEND,,L
         $BNN  ALLTAKEN
         $LD   0,1
         $BZ   ALLTAKEN
         $MDX  2,1
MEASURE  $LD   $XR1,,L
         $S    RXEND,,L
         $BP   BADREC
         $LD   0,1
         $MDX  1,1
         $SKPZ
         $EOR  ABORT
         $BZ   MEASURED
         $LD   -1,1
         $SLA  8
         $BNN  BADREC
         $SLA  1
         $BN   SKIPTEXT
         $SLA  1
         $BNN  MEASURE
         $MDX  1,1
         $B    MEASURE
SKIPTEXT $SLA  1
         $SRA  10
         $A    $XR1,,L
         $STO  $XR1,,L
         $B    MEASURE
BADREC   $LD   BADDATA
         $TSL  LOGCODE
ALLTAKEN $LD   ENDED
         $BNZ  SIGNOFF
         $B    TAKEN,,L
*
MEASURED $STO  -1,1             an aborted file just ends
         $STX  FOLLOWS,1
         $LXA  RECORD,1
         $LD   0,1
         $SLA  12
         $BZ   CONTROL
         $LDX  OUTPUTS,2,L
         $LD   0,1
         $BSI  FIND
         $BZ   UNKNOWN
DELIVER  $STO  TARGET
*
* The FCS has kept room for it, unless the host has ignored that.
*
DELIVER1 $LXA  TARGET,3
         $LD   FOLLOWS
         $S    RECORD
         $S    VONE
         $STO  $XR2,,L
         $A    $USED,3
         $S    $SIZE,3
         $BNP  DELIVER2
         $LDX  LINE,3,L
         $LDX  TIMER,1,L
         $TSL  OPERATE
         $B    DELIVER1
DELIVER2 $LXA  RECORD,1
DELIVER3 $MDX  1,1
         $LD   0,1
         $TSL  PUT
         $MDX  -1,2
         $B    DELIVER3
         $LDX  LINE,3,L
         WAKE
         $B    NEXTREC,,L
UNKNOWN  $LD   BADDATA
         $TSL  LOGCODE
         $B    NEXTREC,,L
*
ABORT    DC    X'0040'
BADDATA  DC    AL2($BADDATA)
ENDED    DC    H'0'             the host has signed us off
TARGET   DC    H'0'
*
* FIND - give the block, in the list at XR2, whose RCB is in ACC. Zero
* if there is none.
*
FIND     DC    H'0'
         $STO  SOUGHT
FIND1    $LD   0,2
         $BZ   FIND,,I
         $MDX  1,2
         $A    RCBWORD
         $STO  FOUND
         $LD   FOUND,,I
         $EOR  SOUGHT
         $BNZ  FIND1
         $LD   -1,2
         $B    FIND,,I
*
* Control records. Those that are not known are passed over.
*
CONTROL  $LD   0,1
         $EOR  ASKS
         $BZ   ASKED
         $LD   0,1
         $EOR  PERMITS
         $BZ   ALLOWED
         $LD   0,1
         $EOR  HASLOST
         $BZ   HOSTLOST
         $LD   0,1
         $SLA  8
         $OR   1,1
         $EOR  GOODBYE
         $BNZ  NEXTREC
         $STL  ENDED
         $LD   TYPEIT
         $B    DELIVER
ASKED    $LDX  OUTPUTS,2,L
         $LD   1,1
         $BSI  FIND
         $BZ   UNKNOWN
         $STO  $XR2,,L
         $LD   PERMITS
         $STO  $CONTROL,2
         $B    NEXTREC,,L
ALLOWED  $LDX  INPUTS,2,L
         $LD   1,1
         $BSI  FIND
         $BZ   UNKNOWN
         $STO  $XR2,,L
         $LD   $FCS,2
         $STO  $OPEN,2
         $B    NEXTREC,,L
HOSTLOST $LD   1,1              the host has dropped the job
         $TSL  LOGCOUNT
         $B    NEXTREC,,L
*
ASKS     DC    X'0090'
PERMITS  DC    X'00A0'
HASLOST  DC    X'00E0'
GOODBYE  DC    X'F0C2'
TYPEIT   $ADCON CONSOLE
RCBWORD  DC    AL2($RCB)
SOUGHT   DC    H'0'
FOUND    DC    H'0'
