* A table of up to 16 words. APPEND adds the accumulator to it.
TABLE    CSECT
         ENTRY APPEND,COUNT
WORDS    DC    16H'0'
COUNT    DC    H'0'
APPEND   DC    H'0'              the return address
         $LXA  COUNT,WA
         $STO  WORDS,WA,L
         $MDM  COUNT,1
         $B    APPEND,,I
         END
