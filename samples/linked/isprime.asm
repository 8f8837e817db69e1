* Takes a number of 2 or more in the accumulator. Leaves zero there if
* the number has a divisor, and something else if it is prime.
TEST     CSECT
         ENTRY ISPRIME
ISPRIME  DC    H'0'              the return address
         $STO  NUMBER
         $LD   ONE
         $STO  DIVISOR
TRY      $MDM  DIVISOR,1
         $LD   NUMBER
         $SRT  16
         $D    DIVISOR
         $S    DIVISOR
         $BN   ISPRIME,,I        past the square root: prime
         $RTE  16                the remainder
         $BNZ  TRY
         $B    ISPRIME,,I
NUMBER   DC    H'0'
DIVISOR  DC    H'0'
ONE      DC    H'1'
         END
