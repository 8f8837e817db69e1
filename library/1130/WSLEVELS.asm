*----------------------------------------------------------------------
* Interrupt levels 0, 4 and 5. Level 1 is in WSSCA.
*----------------------------------------------------------------------
*
* Level 0: the 1442 has a column or wants one. Its task sets COLUMN.
*
LEVEL0   DC    H'0'
         $STO  SAVE0
         $XIO  COLUMNOK
         $XIO  COLUMN
         $MDM  COLUMN,1
         $LD   SAVE0
         $BOSC LEVEL0,,I
*
* Level 4: an operation has ended. Both readers are answered even if
* the options leave them out, since a loader may have started one.
*
LEVEL4   DC    H'0'
         $STO  SAVE4
         $STS  STATUS4
         $XIO  WHOASKS
         $SLA  1
         $BN   CONSDONE
         $SLA  1
         $BN   DONE1442
         $SLA  1
         $BN   DONE2501
         $XIO  RESET403
         AIF   (&PR1403 EQ 0).L1403
         $OR   U1403+2*$STATUS,,L
         $STO  U1403+2*$STATUS,,L
.L1403   $B    LEAVE4
DONE2501 $XIO  RESET501
         AIF   (&RD2501 EQ 0).L2501
         $STO  U2501+2*$STATUS,,L
.L2501   $B    LEAVE4
DONE1442 $XIO  RESET442
         AIF   (&RD1442 EQ 0).LPUNCH
         $STO  U1442+2*$STATUS,,L
.LPUNCH  AIF   (&PN1442 EQ 0).L1442
         $STO  UPUNCH+2*$STATUS,,L
.L1442   $B    LEAVE4
*
* The console's three responses share one reset. Each has a word of
* its own, which the task can clear without losing another.
*
CONSDONE $XIO  RESETCON
         $SLA  1
         $SKPC
         $STL  TYPED
         $SLA  1
         $SKPC
         $STL  KEYED
         $SLA  1
         $SKPC
         $STL  REQUEST
LEAVE4   WAKE
STATUS4  $LDS  0
         $LD   SAVE4
         $BOSC LEVEL4,,I
*
* Level 5, the PROGRAM STOP key, and the levels that are not used.
*
LEVEL5   DC    H'0'
         $WAIT
         $BOSC LEVEL5,,I
*
         $BSS  0,E
COLUMN   DC    X'0000,0000'     address, and read or punch
COLUMNOK DC    X'0000,1701'     these sense and reset
RESET442 DC    X'0000,1702'
RESET501 DC    X'0000,4F01'
RESET403 DC    X'0000,AF01'
RESETCON DC    X'0000,0F01'
WHOASKS  DC    X'0000,0300'     sense the interrupt level
SAVE0    DC    H'0'
SAVE4    DC    H'0'
TYPED    DC    H'0'             the typewriter has finished
KEYED    DC    H'0'             a key has been struck
REQUEST  DC    H'0'             INT REQ has been pressed
