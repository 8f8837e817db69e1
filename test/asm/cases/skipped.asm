* WHAT A BRANCH PASSES OVER IS NOT FLAGGED, UNLESS IT DEFINES A MACRO
P        CSECT
         AGO   .ON
         COPY  MISSING
&NONE    SETA  1
THIS     MACRO IS ONLY A LINE OF TEXT
         MEND
.ON      DC    C'A'                     => "A"
* AN AMPERSAND IS NOTHING IN THE REMARK OF A STATEMENT WITHOUT OPERANDS
P        CSECT R&D
         LTORG & SO ON
         AGO   .PAST
         END
.PAST    DC    C'B'                     => "B"
         END
&NONE    SETA  2
