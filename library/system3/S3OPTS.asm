*----------------------------------------------------------------------
* Checks of RTPSYS3's options (section 7.7), and what follows from
* them.
*----------------------------------------------------------------------
         GBLA  &VALUE
         GBLB  &WRONG
         GBLC  &TEXT,&TASK
         LCLA  &I,&KEYS,&SHOWN,&INPUTS,&RINGS,&BLOCKS,&CODE,&NEED
         LCLB  &SCRUB           cards may hold what the line cannot
&VALUE   SETA  &RMTID
         WITHIN RMTID,1,99
&VALUE   SETA  &MLBFSIZ
         WITHIN MLBFSIZ,150,8192
&VALUE   SETA  &S3BSCA
         WITHIN S3BSCA,1,2
&VALUE   SETA  &S3XPAR
         WITHIN S3XPAR,0,1
&VALUE   SETA  &COMP
         WITHIN COMP,0,2
&VALUE   SETA  &S35424
         WITHIN S35424,0,1
&VALUE   SETA  &S31442
         WITHIN S31442,0,1
&VALUE   SETA  &S35471
         WITHIN S35471,0,1
&VALUE   SETA  &S35475
         WITHIN S35475,0,1
&VALUE   SETA  &S3NRDRS
         WITHIN S3NRDRS,1,3
&VALUE   SETA  &S3NPUNS
         WITHIN S3NPUNS,1,3
&VALUE   SETA  &S3OBJDK
         WITHIN S3OBJDK,0,1
&VALUE   SETA  &S396COL
         WITHIN S396COL,0,1
&VALUE   SETA  &PRTCONS
         WITHIN PRTCONS,0,2
&VALUE   SETA  &S3CMDS
         WITHIN S3CMDS,0,1
&VALUE   SETA  &S3TRACE
         WITHIN S3TRACE,2,4096
&VALUE   SETA  &S3SIP
         WITHIN S3SIP,0,1
&VALUE   SETA  &DEBUG
         WITHIN DEBUG,0,1
&VALUE   SETA  &S3FORML
         WITHIN S3FORML,6,112
         AIF   (&WRONG).CHECKED
.CHANNEL ANOP
&I       SETA  &I+1
&VALUE   SETA  &PC(&I)
         WITHIN PC(&I),0,&S3FORML
         AIF   (&I LT 12).CHANNEL
&TEXT    SETC  '&PASSWD'
         EIGHT PASSWD,,characters
&TEXT    SETC  '&DIAL'
         EIGHT DIAL,0,digits
&TEXT    SETC  '&DIAL1'
         EIGHT DIAL1,0,digits
         AIF   (&MACHSIZ EQ 8192 OR &MACHSIZ EQ 12288).SIZEOK
         AIF   (&MACHSIZ EQ 16384 OR &MACHSIZ EQ 24576).SIZEOK
         AIF   (&MACHSIZ EQ 32768).SIZEOK
         MNOTE 8,'&&MACHSIZ must be 8192, 12288, 16384, 24576 or 32768'
&WRONG   SETB  1
.SIZEOK  AIF   (&S35424 EQ 1).CARDSOK
         AIF   (&S31442 EQ 1).HAS1442
         MNOTE 8,'&&S35424 is 0, so &&S31442 must be 1'
&WRONG   SETB  1
.HAS1442 AIF   (&S396COL EQ 0).NO96COL
         MNOTE 8,'&&S396COL is for the MFCU, but &&S35424 is 0'
&WRONG   SETB  1
.NO96COL AIF   (&S3OBJDK EQ 0).CARDSOK
         MNOTE 8,'&&S3OBJDK is for the MFCU, but &&S35424 is 0'
&WRONG   SETB  1
.CARDSOK AIF   (&WRONG).CHECKED
* A 5471 takes the place of the 5475, and of the printer as a console.
&S35475  SETA  &S35475*(1-&S35471)
&PRTCONS SETA  &PRTCONS*(1-&S35471)
&KEYS    SETA  &S35471+&S35475
&SHOWN   SETA  &S35471+(&PRTCONS+1)/2  1 if messages are shown
&SCRUB   SETB  (&S3XPAR EQ 0 AND &S31442+&S3OBJDK GT 0)
&INPUTS  SETA  &KEYS+&S3NRDRS
&RINGS   SETA  &SHOWN+1+&S3NPUNS+&INPUTS
* The line needs two blocks, each ring from the host one, and messages
* that are held for the printer another.
&BLOCKS  SETA  2+&RINGS-&INPUTS+&PRTCONS*(2-&PRTCONS)
* Bytes of everything else, rounded up. S3START checks the true figure.
&CODE    SETA  2950+560*&S35424+295*&S31442+256*&S3SIP+4*&S3TRACE
&CODE    SETA  &CODE+144*&S3NRDRS+18*&S3NPUNS+55*&COMP+60*&SCRUB
&CODE    SETA  &CODE+810*&S35471+610*&S35475+405*&S3CMDS+205*&DEBUG
&CODE    SETA  &CODE+155*((&PRTCONS+1)/2)+55*&PRTCONS*(2-&PRTCONS)
&CODE    SETA  &CODE+375*&S3OBJDK+130*&S396COL
&CODE    SETA  &CODE+&S31442*(80*&S3OBJDK+48*&S396COL)
&NEED    SETA  &CODE+&BLOCKS*&MLBFSIZ
         AIF   (&NEED LE &MACHSIZ).CHECKED
         MNOTE 8,'&&MACHSIZ is &MACHSIZ; with these options and &&MLBFSX
               IZ=&MLBFSIZ it must be at least &NEED'
&WRONG   SETB  1
.CHECKED ANOP
