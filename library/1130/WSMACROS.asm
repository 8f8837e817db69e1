*----------------------------------------------------------------------
* RTP1130's own macros.
*----------------------------------------------------------------------
         MACRO
&NAME    YIELD
.* Lets the other tasks run. Only XR3 is kept.
&NAME    $BSI  $RESUME,3
         MEND
*
         MACRO
&NAME    WAKE
.* Asks for another round of the commutator. Changes ACC.
&NAME    $LD   AWAKE,,L
         $STO  SLEEP,,L
         MEND
*
         MACRO
&NAME    MESSAGE &TEXT,&WORDS
.* A local message, followed by that many words in hexadecimal.
&NAME    DC    0H'0',AL2(&WORDS,L'MT&SYSNDX)
MT&SYSNDX DC    C&TEXT
         DS    0H
         MEND
*
         MACRO
&NAME    UNIT  &TASK=0,&RCB=0,&FCS=0,&RING=0,&SIZE=0,&OPEN=0,          X
               &DEVICE=0,&SENSE=0,&BUSY=0,&STOPPED=0,&AREA=0,&WIDTH=0, X
               &DRIVER=0
.* A control block, laid out as WSTASKS describes.
         $BSS  0,E
&NAME    $ADCON &TASK
         $B    SWITCH,,L
         DC    AL2(&OPEN,X'&DEVICE',X'&SENSE',X'&BUSY',X'&STOPPED')
         DC    AL2(X'&RCB',X'&FCS',&AREA,&WIDTH,&DRIVER)
         DC    AL2(&SIZE,&RING+2*(&SIZE),&RING,&RING)
         DC    9H'0'
         MEND
