*----------------------------------------------------------------------
* The reader task, which a 1442 and a 2501 share (section 11.4, 2.2).
* A file runs from the reader's becoming ready to its last card. With
* both readers, the 2501 is the host's reader 1.
*
* $DRIVER is zero for the 2501, which needs no help with its columns.
*----------------------------------------------------------------------
         AIF   (&RD2501 EQ 0).NOU2501
U2501    UNIT  TASK=READER,RCB=93,FCS=0800,RING=RING2501,              X
               SIZE=&MLBFSIZ,DEVICE=2501,SENSE=4F00,BUSY=0002,         X
               STOPPED=0001,AREA=CARD2501
.NOU2501 AIF   (&RD1442 EQ 0).NOU1442
         LCLC  &RCB,&FCS
&RCB     SETC  '93A3'(1+2*&RD2501,2)
&FCS     SETC  '08000400'(1+4*&RD2501,4)
U1442    UNIT  TASK=READER,RCB=&RCB,FCS=&FCS,RING=RING1442,            X
               SIZE=&MLBFSIZ,DEVICE=1442,SENSE=1700,BUSY=0002,         X
               STOPPED=0001,AREA=CARD1442,DRIVER=1
.NOU1442 ANOP
*
READIDLE YIELD
READER   $LD   $USED,3          the last file must have gone
         $BNZ  READIDLE
         AIF   (NOT &DUAL).OWNED
         $LD   $DRIVER,3
         $BZ   READTEST
         $LD   OWNER,,L
         $BNP  READIDLE
.OWNED   ANOP
READTEST $XIO  $SENSE,3
         $SLA  14               busy or not ready
         $BNZ  READIDLE
         $STO  $OPEN,3
         $LD   $DRIVER,3
         $BZ   READASK
         $STO  READING,,L
READASK  $LD   ASKS,,L
         $STO  $CONTROL,3
         WAKE
*
READNEXT $LD   $SIZE,3
         $S    $USED,3
         $S    CARDROOM
         $BNN  READCARD
         YIELD
         $B    READNEXT
READCARD $TSL  READY
         $ZAC
         $STO  $STATUS,3
         $LD   $DRIVER,3
         $BZ   READWHOL
         $LD   READCOL
         $RTE  16
         $LD   $AREA,3
         $STD  COLUMN,,L
         $XIO  READ1442
         $B    READWAIT
READWHOL $LD   $AREA,3
         $S    DONE
         $STO  READ2501
         $LD   COLUMNS
         $STO  READ2501,,I
         $XIO  READ2501
READWAIT $TSL  SETTLE
         $LD   $STATUS,3
         $BZ   READCARD         it had just been stopped
         $SLA  2
         $BN   READCARD         a read check: the card is fed again
         $SLA  1
         $STO  $ACTIVE,3        minus for the last card
         $BNN  DECODE
*
* A 1442 needs feeding until the last card has left it.
*
         $LD   $DRIVER,3
         $BZ   DECODE
RUNOUT   $TSL  SETTLE
         $BOD  DECODE
         $SLA  3
         $BNN  DECODE
         $XIO  FEED1442
         $B    RUNOUT
*
         $BSS  0,E
READ2501 DC    X'0000,4E00'
READ1442 DC    X'0000,1404'
FEED1442 DC    X'0000,1402'
READCOL  DC    X'1200'
DONE     DC    H'1'
COLUMNS  DC    H'80'
CARDROOM DC    H'92'            a packed card and an end of file
SUBSTITU DC    X'003F'
TODECODE DC    H'0'
ILLEGAL  DC    H'0'
*
DECODE   $LD   $AREA,3
         $STO  $XR1,,L
         $LD   COLUMNS
         $STO  TODECODE
         $ZAC
         $STO  ILLEGAL
DECODE1  $LD   0,1
         $TSL  TOEBCDIC
         $BNN  DECODE2
         $STO  ILLEGAL
         $LD   SUBSTITU
DECODE2  $STO  0,1
         AIF   (&TRANPRN EQ 1).ANYBYTE
         $SRA  6                line controls are all below 40
         $BNZ  DECODE4
         $LDX  10,2
DECODE3  $LD   CONTROLS-2,2,L
         $EOR  0,1
         $SKPN
         $STO  0,1
         $MDX  -1,2
         $B    DECODE3
.ANYBYTE ANOP
DECODE4  $MDX  1,1
         $MDM  TODECODE,-1
         $B    DECODE1
         $MDX  -80,1
         $LD   COLUMNS
         $TSL  PACK
         $LD   ILLEGAL
         $BZ   DECODED
         $LDX  BADPUNCH,1,L
         $LD   $DEVICE,3
         $TSL  SAY
DECODED  $LD   $ACTIVE,3
         $BNN  READNEXT
         $ZAC
         $TSL  PACK
         $LD   $DRIVER,3
         $BZ   READIDLE
         $ZAC
         $STO  READING,,L
         $B    READIDLE,,L
*
BADPUNCH MESSAGE 'ILLEGAL PUNCH READ ON ',1
         AIF   (&TRANPRN EQ 1).NOCTLS
* SOH, STX, ETX, DLE, ITB, ETB, ENQ, SYN, EOT and NAK are sent as 00.
CONTROLS DC    X'0001,0002,0003,0010,001F,0026,002D,0032,0037,003D'
.NOCTLS  ANOP
