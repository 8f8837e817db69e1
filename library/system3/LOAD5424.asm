*----------------------------------------------------------------------
* The one-card loader (HASP manual, section 4.23). PROGRAM LOAD reads
* it to address 0. Each later card starts with an instruction: a move
* of its own text, found through XR1, or a branch into the program.
* A program may branch to 0 to load more. The card's caption leaves
* room for 32 bytes.
*----------------------------------------------------------------------
LOAD5424 START 0
CARD     EQU   X'80'            where cards are read
NEXT     $APL  15,0,0           wait for cards in the primary hopper
POINT    $LA   XR1,CARD
         $LIO  15,0,5,POINT+3
         $SIO  15,0,1,X'45'     read in load mode, to stacker 1
         $APL  15,0,7
         $MVC  ORDER,(4,XR1),5
ORDER    $DC   XL5'00'
         $B    NEXT
         END   NEXT
