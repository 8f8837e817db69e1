*----------------------------------------------------------------------
* HEREP, the first segment. It sets the printer up, prints and clears
* the error counters of the last session, and has the loader put the
* rest of the program in its place.
*----------------------------------------------------------------------
HEREP    $LIO  PRT,0,0,HFORMS
         $MVC  CHAIN+119,HPN,60
         $MVC  CHAIN+59,HPN,60
         $SNS  PRT,0,3,HSTATUS
         $TBN  HSTATUS,X'04'    a chain of 48 characters
         $JF   HTAGGED
         $MVC  CHAIN+47,HLC,48
HTAGGED  $B    HCLEAR
         $CLC  TAG,HTAG,4
         $JE   HREPORT
         $MVC  LINE+32,HALTERED,33
         $B    HPRINT
         $J    HRESET
HREPORT  $MVC  LINE+47,HTITLE,48
         $B    HPRINT
         $LA   XR2,HTABLE
HENTRY   $MVC  LINE+23,(23,XR2),24
         $L    XR1,(25,XR2)
         $CLI  (0,XR2),C' '     a heading has no counter
         $JNE  HSHOW
         $MVC  LINE+30,HZEROS,5
HCOUNT   $CLC  (1,XR1),HNONE,2
         $JE   HSHOW
         $SLC  (1,XR1),HONE,2
         $AZ   LINE+30,HDIGIT,5,1
         $B    HCOUNT
HSHOW    $B    HPRINT
         $LA   XR2,(26,XR2)
         $CLI  (0,XR2),0
         $BNE  HENTRY
HRESET   $MVI  &MACHSIZ-1,0
         $MVC  &MACHSIZ-2,&MACHSIZ-1,&MACHSIZ-2-TAG
         $MVC  TAG,HTAG,4
         $B    0
*
* HPRINT - print the line and clear it. HCLEAR only clears it.
*
HPRINT   $ST   ARR,HPRINTX+3
         $APL  PRT,0,0
         $LIO  PRT,0,4,HCHAIN
         $LIO  PRT,0,6,HLINE
         $SIO  PRT,0,2,1
         $APL  PRT,0,6
         $J    HBLANK
HCLEAR   $ST   ARR,HPRINTX+3
HBLANK   $MVI  LINE+131,C' '
         $MVC  LINE+130,LINE+131,131
HPRINTX  $B    *-*
*
HFORMS   $DC   AL1(&S3FORML,0)
HCHAIN   $DC   AL2(CHAIN)
HLINE    $DC   AL2(LINE)
HSTATUS  $DC   AL2(0)
HNONE    $DC   AL2(0)
HONE     $DC   AL2(1)
HZEROS   $DC   C'00000'
HDIGIT   $DC   C'1'
HTAG     $DC   C'HREP'          not IBM's, whose counters lie otherwise
HALTERED $DC   C'HEREP COUNTERS HAVE BEEN ALTERED.'
HTITLE   $DC   C'HASP ENVIRONMENTAL RECORDING AND EDITING PROGRAM'
         DC    C'1234567890#@/STUVWXYZ&&,%JKLMNOPQR-$*ABCDEFGHI'
HLC      $DC   C'+.'''      the two chains, LC and PN
         DC    C'1234567890XY/STUVW|:_",=JKLMNOPQR-Z(ABCDEFGHI+.)'
HPN      $DC   C'%$*#&&@<;',X'5F',C'''?>'
*
* A text and the address of its counter. Status byte 2 is the high one.
*
HTABLE   DC    CL26'BSCA STATUS BYTE 2'
         DC    CL24' 0 TIMEOUT',AL2(BSCALOG)
         DC    CL24' 1 BLOCK CHECK',AL2(BSCALOG+2)
         DC    CL24' 2 ADAPTER, SENDING',AL2(BSCALOG+4)
         DC    CL24' 3 ADAPTER, RECEIVING',AL2(BSCALOG+6)
         DC    CL24' 4 INVALID CHARACTER',AL2(BSCALOG+8)
         DC    CL24' 5 ABORTIVE DISCONNECT',AL2(BSCALOG+10)
         DC    CL24' 6 DISCONNECT TIMEOUT',AL2(BSCALOG+12)
         DC    CL26'5203 STATUS BYTE 2'
         DC    CL24' 3 INCREMENTER FAILURE',AL2(PRTLOG+6)
         DC    CL24' 5 HAMMER ECHO CHECK',AL2(PRTLOG+10)
         DC    CL24' 6 ANY HAMMER ON',AL2(PRTLOG+12)
         AIF   (&S35424 EQ 0).HEREP1
         DC    CL26'5424 STATUS BYTE 1'
         DC    CL24' 0 READ CHECK',AL2(MFCULOG+16)
         DC    CL24' 1 PUNCH CHECK',AL2(MFCULOG+18)
         DC    CL24' 2 INVALID PUNCH',AL2(MFCULOG+20)
         DC    CL24' 3 PRINT DATA CHECK',AL2(MFCULOG+22)
         DC    CL24' 4 PRINT CLUTCH CHECK',AL2(MFCULOG+24)
         DC    CL24' 5 HOPPER CHECK',AL2(MFCULOG+26)
         DC    CL24' 6 FEED CHECK',AL2(MFCULOG+28)
.HEREP1  AIF   (&S31442 EQ 0).HEREP2
         DC    CL26'1442 STATUS BYTE 2'
         DC    CL24' 3 JAM',AL2(RPLOG+6)
         DC    CL24' 4 JAM',AL2(RPLOG+8)
         DC    CL24' 5 JAM',AL2(RPLOG+10)
         DC    CL24' 6 JAM',AL2(RPLOG+12)
         DC    CL24' 7 JAM',AL2(RPLOG+14)
         DC    CL26'1442 STATUS BYTE 1'
         DC    CL24' 0 READ CHECK',AL2(RPLOG+16)
         DC    CL24' 2 PUNCH CHECK',AL2(RPLOG+20)
         DC    CL24' 3 OVERRUN',AL2(RPLOG+22)
         DC    CL24' 6 FEED CHECK',AL2(RPLOG+28)
         DC    CL24' 7 INVALID CODE',AL2(RPLOG+30)
.HEREP2  DC    X'00'
         $END  START=HEREP
