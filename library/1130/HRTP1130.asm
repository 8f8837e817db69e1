*----------------------------------------------------------------------
* RTP1130, the MULTI-LEAVING workstation (HASP manual, sections 4.14.1,
* 11.4 and 12.11). RTPLOAD enters it with XR2 at the sign-on record.
*
* The line, the console and each device have a task, and a commutator
* runs the tasks in turn. Records wait between a device and the line
* in a ring, still compressed. All text is held a byte to a word.
*----------------------------------------------------------------------
         COPY  WSMACROS
         GBLA  &MACHSIZ,&RTPLORG,&FULLIST,&RMTID,&MLBFSIZ,&LINESPD
         GBLA  &CLOCK,&TRANPRN,&CMPTYPE,&DELAY,&RD1442,&RD2501
         GBLA  &PN1442,&PR1403,&PRFOTLW,&PR1132
&MACHSIZ SETA  8192             words of storage
&RTPLORG SETA  2*(&MACHSIZ-1024) origin of RTPLOAD, in bytes
&FULLIST SETA  1                1 lists macro expansions
&RMTID   SETA  1                remote number
&MLBFSIZ SETA  400              bytes in a block, as at the host
&LINESPD SETA  2000             line speed in bits a second
&CLOCK   SETA  0                0 data set clock, 1 the 1130's
&TRANPRN SETA  1                1 sends transparent text
&CMPTYPE SETA  2                0 none, 1 trailing blanks, 2 full
&DELAY   SETA  3                idle delay, in units of 0.35 s
&RD1442  SETA  1                1 reads from a 1442
&RD2501  SETA  0                1 reads from a 2501
&PN1442  SETA  1                1 punches on a 1442
&PR1403  SETA  1                1 prints on a 1403
&PRFOTLW SETA  120              1403 line width: 120 or 132
&PR1132  SETA  0                1 prints on an 1132
         TITLE 'RTP1130 - 1130 workstation for REMOTE&RMTID'
         LCLC  &ENTRY           none if an option is wrong
         COPY  STORAGE
         COPY  WSOPTS
         AIF   (&$#WRONG).END
RTP1130  START 0
         ORG   RTP1130+2*X'28'  above the 1132's scan field
         COPY  WSTASKS
         COPY  WSSTART
         COPY  WSLEVELS
         COPY  WSRINGS
         COPY  WSSCA
         COPY  WSLINE
         COPY  WSSEND
         COPY  WSRECV
         COPY  WSPACK
         COPY  WSCONSOL
         COPY  WSKEYS
         COPY  WSNOTES
         AIF   (&READERS EQ 0).NOREAD
         COPY  WSREADER
.NOREAD  AIF   (&PN1442 EQ 0).NOPUNCH
         COPY  WSPUNCH
.NOPUNCH AIF   (&PR1403+&PR1132 EQ 0).NOPRINT
         COPY  WSPRINT
.NOPRINT AIF   (&PR1403 EQ 0).NO1403
         COPY  WS1403
.NO1403  AIF   (&PR1132 EQ 0).NO1132
         COPY  WS1132
.NO1132  ANOP
         COPY  CARDCODE
         COPY  GLYPHS
         COPY  WSAREAS
&ENTRY   SETC  'BEGIN'
.END     END   &ENTRY
