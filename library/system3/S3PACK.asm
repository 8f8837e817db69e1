*----------------------------------------------------------------------
* Records to and from strings, each led by an SCB (section 12.11.2).
*----------------------------------------------------------------------
WIDTH    $DC   X'00'
FILLED   $DC   AL2(0)
SRCB     $DC   X'00'
SCB      $DC   X'00'
RUN      $DC   X'00'
*
* UNPACK - take a record from the RING to XR1 on, and drop what goes
* beyond WIDTH bytes. Sets SRCB and FILLED; equal is the end of file.
*
UNPACK   $ST   ARR,UNPACKX+3
         $B    GET
         $MVC  SRCB,BYTE,1
         $MVI  FILLED,0
UNSTRING $B    GET
         $MVC  SCB,BYTE,1
         $MVC  RUN,BYTE,1
         $SBF  RUN,X'C0'
         $CLI  SCB,X'C0'
         $JNL  UNBYTE           bytes as they are
         $CLI  SCB,X'80'
         $JL   UNPACKED
         $SBF  RUN,X'20'
         $MVI  BYTE,C' '
         $CLI  SCB,X'A0'
         $BNL  GET              the byte to repeat
UNBYTE   $SLC  RUN,ONE,1
         $BM   UNSTRING
         $CLI  SCB,X'C0'
         $BNL  GET
         $CLC  FILLED,WIDTH,1
         $BNL  UNBYTE
         $MVC  (0,XR1),BYTE,1
         $LA   XR1,(1,XR1)
         $ALC  FILLED,ONE,1
         $B    UNBYTE
UNPACKED $CLI  FILLED,0
UNPACKX  $B    *-*
*
* PACK - add the WIDTH bytes from XR1 on to the RING: a length, then
* the record as it will be sent. No bytes at all are the end of file.
*
PACK     $ST   ARR,PACKX+3
         $ST   XR1,PACKTEXT+3
         AIF   (&COMP EQ 0).PACK1
PACKTRIM $CLI  WIDTH,1          a blank card keeps one blank
         $JNH  PACKHEAD
         $SLC  WIDTH,ONE,1
         $MVC  PACKTAIL+2,WIDTH,1
PACKTAIL $CLI  (*-*,XR1),C' '
         $BE   PACKTRIM
         $ALC  WIDTH,ONE,1
.PACK1   ANOP
PACKHEAD $L    XR1,RING
         $B    PUT
         $MVC  PACKSIZE+3,PUTLAST,2
         $MVC  FILLED,(FREE,XR1),1
         $MVC  BYTE,(RCB,XR1),1
         $B    PUT
         $MVI  BYTE,X'80'
         $B    PUT
PACKTEXT $LA   XR1,*-*
PACKANEW $MVI  SCB,X'FF'        no string is open that has room
PACKNEXT $CLI  WIDTH,0
         $JE   PACKED
         AIF   (NOT &SCRUB).PACK2
         $B    SCRUB
.PACK2   AIF   (&COMP NE 2).PACK3
         $MVI  RUN,0
PACKSAME $ALC  RUN,ONE,1
         $CLC  RUN,WIDTH,1
         $JE   PACKRUN
         $CLI  RUN,31
         $JE   PACKRUN
         $MVC  PACKLOOK+2,RUN,1
PACKLOOK $CLC  (*-*,XR1),(0,XR1),1
         $BE   PACKSAME
PACKRUN  $MVC  BYTE,RUN,1
         $SBN  BYTE,X'80'
         $CLI  RUN,2
         $JL   PACKBYTE
         $CLI  (0,XR1),C' '
         $JE   PACKPAST         two blanks or more
         $CLI  RUN,3
         $JL   PACKBYTE
         $SBN  BYTE,X'20'       three of anything else
         $B    PUT
         $MVC  BYTE,(0,XR1),1
PACKPAST $B    PUT
         $MVC  PACKSKIP+2,RUN,1
PACKSKIP $LA   XR1,(*-*,XR1)
         $SLC  WIDTH,RUN,1
         $B    PACKANEW
.PACK3   ANOP
PACKBYTE $CLI  SCB,X'FF'
         $JNE  PACKMORE
         $B    PUT
         $MVC  PACKSCB+3,PUTLAST,2
         $MVI  SCB,X'C0'
PACKMORE $ALC  SCB,ONE,1
PACKSCB  $MVC  *-*,SCB,1
         $MVC  BYTE,(0,XR1),1
         $B    PUT
         $LA   XR1,(1,XR1)
         $SLC  WIDTH,ONE,1
         $B    PACKNEXT
PACKED   $MVI  BYTE,0
         $B    PUT
         $L    XR1,RING
         $SLC  FILLED,(FREE,XR1),1
PACKSIZE $MVC  *-*,FILLED,1
PACKX    $B    *-*
         AIF   (NOT &SCRUB).PACK4
*
* SCRUB - without transparency, a line control at XR1 would break the
* block. It goes as 00.
*
SCRUB    $ST   ARR,SCRUBX+3
         $CLI  (0,XR1),C' '
         $JNL  SCRUBX
         $MVC  SCRUBTRY+4,ASCRUB,2
SCRUBNXT $ALC  SCRUBTRY+4,ONE,2
SCRUBTRY $CLC  (0,XR1),*-*,1
         $BH   SCRUBNXT
         $JL   SCRUBX
         $MVI  (0,XR1),0
SCRUBX   $B    *-*
ASCRUB   $DC   AL2(CONTROLS-1)
CONTROLS DC    X'010203101F262D32373DFF'
.PACK4   ANOP
