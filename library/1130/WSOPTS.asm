*----------------------------------------------------------------------
* Checks of RTP1130's options, and what follows from them.
*----------------------------------------------------------------------
         LCLA  &READERS,&OUTPUTS,&IDLES,&CODE,&FIXED,&RING,&NEED
         LCLB  &DUAL            the 1442 both reads and punches
&MINUS   SETB  (&MLBFSIZ LT 0)
         $#RANGE MLBFSIZ,&MLBFSIZ,150,4096,&MINUS
&MINUS   SETB  (&LINESPD LT 0)
         $#RANGE LINESPD,&LINESPD,600,230400,&MINUS
&MINUS   SETB  (&CLOCK LT 0)
         $#RANGE CLOCK,&CLOCK,0,1,&MINUS
&MINUS   SETB  (&TRANPRN LT 0)
         $#RANGE TRANPRN,&TRANPRN,0,1,&MINUS
&MINUS   SETB  (&CMPTYPE LT 0)
         $#RANGE CMPTYPE,&CMPTYPE,0,2,&MINUS
* Nine intervals would outlast the host's timeout of three seconds.
&MINUS   SETB  (&DELAY LT 0)
         $#RANGE DELAY,&DELAY,0,8,&MINUS
&MINUS   SETB  (&RD1442 LT 0)
         $#RANGE RD1442,&RD1442,0,1,&MINUS
&MINUS   SETB  (&RD2501 LT 0)
         $#RANGE RD2501,&RD2501,0,1,&MINUS
&MINUS   SETB  (&PN1442 LT 0)
         $#RANGE PN1442,&PN1442,0,1,&MINUS
&MINUS   SETB  (&PR1403 LT 0)
         $#RANGE PR1403,&PR1403,0,1,&MINUS
&MINUS   SETB  (&PR1132 LT 0)
         $#RANGE PR1132,&PR1132,0,1,&MINUS
         AIF   (&PRFOTLW EQ 120 OR &PRFOTLW EQ 132).WIDTHOK
         MNOTE 8,'&&PRFOTLW is &PRFOTLW; it must be 120 or 132'
&$#WRONG SETB  1
.WIDTHOK AIF   (&$#WRONG).CHECKED
&READERS SETA  &RD1442+&RD2501
&OUTPUTS SETA  1+&PN1442+&PR1403+&PR1132
&DUAL    SETB  (&RD1442 EQ 1 AND &PN1442 EQ 1)
* Characters between idle sequences (section 7.5, &CLOCK).
&IDLES   SETA  &LINESPD/8
         AIF   (&CLOCK EQ 0 OR &TRANPRN EQ 1).SIZES
&IDLES   SETA  70
* Words of code, rounded up: each device's own, then what readers or
* printers share. WSAREAS checks the true addresses.
.SIZES   ANOP
&CODE    SETA  2520+35*&READERS+400*&PN1442+110*&PR1403+235*&PR1132
&CODE    SETA  &CODE+175*((&READERS+1)/2)+65*((&PR1403+&PR1132+1)/2)
* Words of the areas that are not output rings.
&FIXED   SETA  (2+&READERS)*&MLBFSIZ+430+81*&READERS+80*&PN1442
&FIXED   SETA  &FIXED+&PRFOTLW*&PR1403+504*&PR1132
* An output ring holds one block at least, and three if there is room.
&RING    SETA  (&MACHSIZ-&CODE-&FIXED)/&OUTPUTS
         AIF   (&RING LE 3*&MLBFSIZ).RINGSET
&RING    SETA  3*&MLBFSIZ
.RINGSET AIF   (&RING GE &MLBFSIZ).RINGOK
&NEED    SETA  &CODE+&FIXED+&OUTPUTS*&MLBFSIZ
         MNOTE 8,'&&MACHSIZ is &MACHSIZ; with these devices and &&MLBFSX
               IZ=&MLBFSIZ it must be at least &NEED'
&$#WRONG SETB  1
.* The default origin follows &MACHSIZ, so it needs no message.
         AIF   (&RTPLORG EQ &HIGHORG).CHECKED
.RINGOK  AIF   (&RTPLORG GE 2*&CODE).CHECKED
&NEED    SETA  2*&CODE
         MNOTE 8,'&&RTPLORG is &RTPLORG; with these devices it must be X
               &NEED or more'
&$#WRONG SETB  1
.CHECKED ANOP
