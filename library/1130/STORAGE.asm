*----------------------------------------------------------------------
* Checks of the options that RTPLOAD and RTP1130 share. RTPLOAD takes
* 1024 words, above the bootstrap and within the machine.
*----------------------------------------------------------------------
         GBLB  &$#WRONG         an option has been flagged
         LCLA  &HIGHORG
         LCLB  &MINUS
&MINUS   SETB  (&FULLIST LT 0)
         $#RANGE FULLIST,&FULLIST,0,1,&MINUS
&MINUS   SETB  (&RMTID LT 0)
         $#RANGE RMTID,&RMTID,1,99,&MINUS
&MINUS   SETB  (&MACHSIZ LT 0)
         $#RANGE MACHSIZ,&MACHSIZ,4096,32768,&MINUS
         AIF   (&MACHSIZ LT 4096 OR &MACHSIZ GT 32768).ORGDONE
&HIGHORG SETA  2*(&MACHSIZ-1024)
&MINUS   SETB  (&RTPLORG LT 0)
         $#RANGE RTPLORG,&RTPLORG,2048,&HIGHORG,&MINUS
         AIF   (&RTPLORG/2*2 EQ &RTPLORG).ORGDONE
         MNOTE 8,'&&RTPLORG is &RTPLORG; it must be even'
&$#WRONG SETB  1
.ORGDONE AIF   (&FULLIST NE 0).LISTED
         PRINT NOGEN
.LISTED  ANOP
