P        CSECT
* A NAME HAS ITS LENGTH IN TIME FOR THE REST OF ITS OWN STATEMENT
PADDED   DC    C'ABC',CL(5-L'PADDED)'.' => "ABC. "
SELF     DC    (4/L'SELF)XL2'01'        => 0001 0001
         DC    AL1(L'*),AL2(L'*)        => 01 0001
* SCALE AND EXPONENT MAY BE DEFINED LATER. ROUNDING FOLLOWS SCALING
         DC    FS(LATER)'1'             => 00000010
         DC    ES2'3.3'                 => 430034CD
         DC    ES5'15.9'                => 47000001
         DC    FS(NONE)'1'              => 00000001 IFO188
* AN EXACT HALF GOES UP, BUT DOWN IF IT HAS MORE THAN NINE PLACES
         DC    FS8'5.564453125'         => 00000591
         DC    FS9'3.5537109375'        => 0000071B
         CCW   1,0,0,-1                 => 01000000 0000FFFF
LATER    EQU   4,,NOT255
NOT255   EQU   300
* AN UNDEFINED SYMBOL COUNTS AS ABSOLUTE
         DC    A(NONE*2)                => IFO188
         DC    A((P+NONE)*2)            => IFO188 IFO217
COMPLEX  EQU   P+P                      => IFO213
         ENTRY SELF,SELF                => IFO189
         END
