* Adds up the squares of a table of numbers, and finds the greatest
* common divisor of the numbers. The table and both routines are in
* other modules. It runs on a bare System/370 from a restart, and ends
* in a disabled wait with the two results at hex 200.
MAIN     CSECT
         EXTRN NUMBERS
         ENTRY COUNT
         USING MAIN,0
         DC    F'0',A(BEGIN)       the restart PSW
         ORG   MAIN+X'68'
         DC    X'00020000',X'00000BAD' a program check stops here
         ORG   MAIN+X'200'
RESULTS  DC    2F'0'
FINISHED DC    X'00020000',X'0000600D'
COUNT    DC    F'5'
BEGIN    L     15,=V(SQUARES)
         BALR  14,15
         ST    0,RESULTS
         L     5,=A(NUMBERS)
         L     6,COUNT
         SR    0,0
NEXT     L     1,0(,5)
         L     15,=V(GCD)
         BALR  14,15
         LA    5,4(,5)
         BCT   6,NEXT
         ST    0,RESULTS+4
         LPSW  FINISHED
         LTORG
         END
