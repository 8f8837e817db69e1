*----------------------------------------------------------------------
* The one-card loader for a System/3 without an MFCU. It loads object
* cards as the assembler punches them. A program may branch to 0 to
* load more.
*
* The operator keys in 13 bytes that read this card over themselves
* (HASP manual, section 11.9), so the first four instructions must lie
* where those do. XR1 is then 0, and this card is skipped as no text.
*----------------------------------------------------------------------
LOAD1442 START 0
CARD     EQU   X'50'            where cards are read
KIND     EQU   2                the middle letter of TXT or END
ADDRESS  EQU   7
COUNT    EQU   11
TEXT     EQU   16
READ     $LA   XR1,CARD
         $LIO  5,0,4,READ+3
         $SIO  5,0,1,1
         $APL  5,0,2
         $CLI  (KIND,XR1),C'N'
         $JNE  NOTEND
         $L    IAR,(ADDRESS,XR1)
NOTEND   $CLI  (KIND,XR1),C'X'
         $JNE  NEXT
         $CLC  (TEXT+7,XR1),MARK,4
         $JNE  STORE
         $L    IAR,(TEXT+3,XR1) a pseudo-end card
STORE    $ALC  (COUNT,XR1),MINUS1,2
         $MVC  MOVE+1,(COUNT,XR1),1
         $L    XR2,(ADDRESS,XR1)
         $A    XR2,(COUNT,XR1)
         $A    XR1,(COUNT,XR1)
MOVE     $MVC  (0,XR2),(TEXT,XR1),*-*
NEXT     $APL  5,0,0            wait for cards
         $B    READ
MARK     $DC   C'$$$$'
MINUS1   $DC   X'FFFF'
         END   READ
