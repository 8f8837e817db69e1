* ADVANCE makes NUMBER the next of the series, in zoned decimal.
SERIES   START 0
         ENTRY ADVANCE,NUMBER
ADVANCE  $ST   ARR,RETURN+3
         $ZAZ  SUM,NUMBER,6
         $AZ   SUM,BEFORE,6
         $ZAZ  BEFORE,NUMBER,6
         $ZAZ  NUMBER,SUM,6
RETURN   $B    *-*
BEFORE   $DC   C'000000'
NUMBER   $DC   C'000001'
SUM      $DS   CL6
         END
