* Lists the primes below 50 in a table, and stops with their count in
* the accumulator. The test and the table are in other modules.
MAIN     START 0
         EXTRN ISPRIME,APPEND,COUNT
         $BSS  40                the 1130 uses its lowest words
NEXT     $LD   NUMBER
         $TSL  ISPRIME
         $BZ   ONWARD            it has a divisor
         $LD   NUMBER
         $TSL  APPEND
ONWARD   $MDM  NUMBER,1
         $LD   NUMBER
         $S    LIMIT
         $BN   NEXT
         $LD   COUNT,,L
         $WAIT
NUMBER   DC    H'2'
LIMIT    DC    H'50'
         END   NEXT
