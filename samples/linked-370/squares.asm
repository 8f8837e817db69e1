* Leaves the sum of the squares of NUMBERS in register 0.
SQUARES  CSECT
         EXTRN COUNT
         ENTRY NUMBERS
         USING SQUARES,15
         LM    1,2,POINTERS
         L     2,0(,2)
         SR    0,0
         LR    7,14
         LR    8,15
         DROP  15
         USING SQUARES,8
NEXT     L     3,0(,1)
         L     15,=V(SQUARE)
         BALR  14,15
         AR    0,3
         LA    1,4(,1)
         BCT   2,NEXT
         BR    7
POINTERS DC    A(NUMBERS,COUNT)
         LTORG
NUMBERS  DC    F'84,210,462,1092,2730'
         END
