*----------------------------------------------------------------------
* The console task: a line from the keyboard (section 11.4, 2.4). EOF
* ends it; ERASE FIELD and backspace cancel it. A line that starts
* with a period is a local command, and any other goes to the host.
*----------------------------------------------------------------------
COMMANDS UNIT  RCB=92,FCS=0040,RING=CMDRING,SIZE=$COMMAND,OPEN=X'0040'
*
KEYBOARD $LD   BLACK,,L
         $TSL  STRIKE
         $ZAC
         $STO  KEYS
NEXTKEY  $ZAC
         $STO  KEYED,,L
         $XIO  SELECT
KEYWAIT  YIELD
         $LD   KEYED,,L
         $BZ   KEYWAIT
         $ZAC  ,                the request has been served
         $STO  REQUEST,,L
         $XIO  READKEY
         $LD   KEY
         $SLA  12
         $BN   ENDKEYS
         $BNZ  ENDLINE
         $LD   KEYS
         $S    MOSTKEYS
         $BZ   NEXTKEY
         $LD   KEY
         $TSL  TOEBCDIC
         $BN   NEXTKEY
         $LXA  KEYS,1
         $STO  KEYLINE,1,L
         $MDM  KEYS,1
         $TSL  TYPE
         $B    NEXTKEY
*
ENDKEYS  $LD   NEWLINE,,L
         $TSL  STRIKE
         $LD   KEYS
         $BZ   CONSTASK
         $LD   KEYLINE,,L
         $EOR  PERIOD
         $BZ   LOCALCMD
*
* The keyboard stays locked until the ring has room for the command.
*
CMDWAIT  $LD   COMMANDS+2*$USED,,L
         $A    KEYS
         $S    MOSTKEYS
         $BNP  CMDSEND
         YIELD
         $B    CMDWAIT
CMDSEND  $LDX  COMMANDS,3,L
         $LDX  KEYLINE,1,L
         $LD   KEYS
         $TSL  PACK
         $LDX  CONSOLE,3,L
         $B    CONSTASK,,L
*
* .DR and .DP. Neither is taken while the opposite work is under way.
*
LOCALCMD $NULL
         AIF   (&RD1442 EQ 0).NODR
         $LDX  DREADER,2,L
         $BSI  MATCH
         $OR   PUNCHING,,L
         $LDX  1,1
         $BZ   ASSIGN
.NODR    AIF   (&PN1442 EQ 0).NODP
         $LDX  DPUNCH,2,L
         $BSI  MATCH
         $OR   READING,,L
         $LDX  -1,1
         $BZ   ASSIGN
.NODP    ANOP
         $LDX  WHAT,1,L
         $B    REPLY
ASSIGN   $STX  OWNER,1,L
         $LDX  OK,1,L
REPLY    $TSL  SAY
         $B    CONSTASK,,L
*
* MATCH - give zero if the line is three or more characters of the
* name at XR2. A zero, which no key gives, ends the name.
*
MATCH    DC    H'0'
         $LD   KEYS
         $S    SHORTEST
         $BN   MATCH,,I
         $LDX  0,1
MATCH1   $LD   KEYLINE,1,L
         $EOR  0,2
         $BNZ  MATCH,,I
         $MDX  1,2
         $MDX  1,1
         $LD   $XR1,,L
         $S    KEYS
         $BNZ  MATCH1
         $B    MATCH,,I
*
         $BSS  0,E
SELECT   DC    X'0000,0C00'
READKEY  DC    AL2(KEY,X'0A00')
KEY      DC    H'0'
KEYS     DC    H'0'             characters in KEYLINE
MOSTKEYS DC    AL2($TYPED)
SHORTEST DC    H'3'
PERIOD   DC    AL2(C'.')
DREADER  DC    AL2(C'.',C'D',C'R',C'E',C'A',C'D',C'E',C'R',0)
DPUNCH   DC    AL2(C'.',C'D',C'P',C'U',C'N',C'C',C'H',0)
