* Prints the first 20 Fibonacci numbers, and halts with code 20.
* The arithmetic and the printing are in other modules.
MAIN     START 0
         EXTRN ADVANCE,NUMBER,PRINT
         DS    XL256             the loader's page
NEXT     $LA   XR1,NUMBER
         $B    PRINT
         $B    ADVANCE
         $SLC  LEFT,ONE,1
         $BNZ  NEXT
STOP     $HPL  20
         $B    STOP
LEFT     $DC   AL1(20)
ONE      $DC   AL1(1)
         END   NEXT
