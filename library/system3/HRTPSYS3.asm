*----------------------------------------------------------------------
* RTPSYS3, the MULTI-LEAVING workstation (HASP manual, sections 4.23,
* 11.9 and 12.11).
*
* The line, the printer, the keyboard and each hopper have a task, and
* the tasks take turns. Only the keyboard interrupts. Records wait
* between a device and the line in a ring, still compressed.
*
* As the machine addresses a field by its last byte, so do the names
* made with $DC and $DS. An area made with DS is named by its first.
*----------------------------------------------------------------------
         COPY  S3MACROS
         GBLA  &MACHSIZ,&RMTID,&MLBFSIZ,&S3BSCA,&S3XPAR,&COMP,&S35424
         GBLA  &S31442,&S35471,&S35475,&S3NRDRS,&S3NPUNS,&S3OBJDK
         GBLA  &S396COL,&PRTCONS,&S3FORML,&PC(12),&S3CMDS,&S3TRACE
         GBLA  &S3SIP,&DEBUG
         GBLC  &PASSWD,&DIAL,&DIAL1
&MACHSIZ SETA  8192             bytes of storage
&RMTID   SETA  1                remote number
&PASSWD  SETC  ''               password for the sign-on
&DIAL    SETC  ''               telephone number: eight digits,
&DIAL1   SETC  ''               and the rest
&MLBFSIZ SETA  400              bytes in a block, as at the host
&S3BSCA  SETA  1                first or second line adapter
&S3XPAR  SETA  0                1 sends transparent text
&COMP    SETA  2                0 none, 1 trailing blanks, 2 full
&S35424  SETA  1                1 for an MFCU
&S31442  SETA  0                1 for a 1442
&S35471  SETA  0                1 for a printer-keyboard
&S35475  SETA  0                1 for a data entry keyboard
&S3NRDRS SETA  1                jobs read at one time
&S3NPUNS SETA  1                jobs punched at one time
&S3OBJDK SETA  0                1 keeps an object card on two cards
&S396COL SETA  0                1 joins the halves of load cards
&PRTCONS SETA  2                print messages: 0 no, 1 all, 2 if idle
&S3FORML SETA  66               lines on a page
&PC(1)   SETA  1                the line of each carriage channel
&PC(2)   SETA  0
&PC(3)   SETA  0
&PC(4)   SETA  0
&PC(5)   SETA  0
&PC(6)   SETA  0
&PC(7)   SETA  0
&PC(8)   SETA  0
&PC(9)   SETA  0
&PC(10)  SETA  0
&PC(11)  SETA  0
&PC(12)  SETA  &S3FORML-5
&S3CMDS  SETA  0                1 takes /*CARRIAGE cards
&S3TRACE SETA  10               error messages that can wait
&S3SIP   SETA  0                1 leaves 0100-01FF alone
&DEBUG   SETA  0                1 adds checks and a storage dump
         TITLE 'RTPSYS3 - System/3 workstation for REMOTE&RMTID'
         LCLC  &ENTRY           none if an option is wrong
         COPY  S3OPTS
         AIF   (&WRONG).END
RTPSYS3  START 0
         COPY  S3LAYOUT
         COPY  S3HEREP
         ORG   RESIDENT
         COPY  S3TASKS
         COPY  S3RINGS
         COPY  S3PACK
         COPY  S3NOTES
         COPY  S3LINE
         COPY  S3RECV
         COPY  S3SEND
         COPY  S3PRINT
         COPY  S3READ
         COPY  S3PUNCH
         AIF   (&S35424 EQ 0).NO5424
         COPY  S3MFCU
.NO5424  AIF   (&S31442 EQ 0).NO1442
         COPY  S3RP1442
.NO1442  AIF   (&KEYS EQ 0).NOKEYS
         COPY  S3KEYS
.NOKEYS  AIF   (&S35471 EQ 0).NO5471
         COPY  S3KB5471
.NO5471  AIF   (&S35475 EQ 0).NO5475
         COPY  S3KB5475
.NO5475  AIF   (&S3CMDS EQ 0).NOCMDS
         COPY  S3TAPE
.NOCMDS  AIF   (&DEBUG EQ 0).NODUMP
         COPY  S3DUMP
.NODUMP  ANOP
         COPY  S3NUMBER
         COPY  S3REPS
         COPY  S3START
&ENTRY   SETC  'BEGIN'
.END     END   &ENTRY
