* Two routines. SQUARE is an entry point within the section GCD.
GCD      CSECT
         ENTRY SQUARE
* Euclid's algorithm on registers 0 and 1. The result is in register 0.
         USING GCD,15
AGAIN    LTR   1,1
         BZR   14
         LR    3,0
         SR    2,2
         DR    2,1
         LR    0,1
         LR    1,2                 the remainder
         B     AGAIN
* Squares register 3. Changes registers 4 and 5.
SQUARE   LR    5,3
         MR    4,3
         LR    3,5
         BR    14
         END
