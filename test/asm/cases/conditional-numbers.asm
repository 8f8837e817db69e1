         MACRO
         GAP   &A,,&C
         DC    C'&A&C'
         MEND
         MACRO
         TRUTH &NUMBER
         LCLB  &ODD,&BOTH,&ANY
&ODD     SETB  (&NUMBER AND 1)
&BOTH    SETB  (&NUMBER AND &NUMBER GT 0)
&ANY     SETB  (&NUMBER OR 0)
         DC    C'&ODD&BOTH&ANY'
         MEND
         MACRO
         TIMES &A,&B
         LCLA  &PRODUCT
         LCLB  &MINUS
&PRODUCT SETA  &A*&B
&MINUS   SETB  (&PRODUCT LT 0)
         DC    C'&MINUS'
         MEND
P        CSECT
* AN OMITTED PARAMETER STILL HAS ITS POSITION
         GAP   1,2,3                    => "13"
* AND AND OR WORK ON THE BITS OF NUMBERS
         TRUTH 2                        => "001"
         TRUTH 3                        => "111"
* A PRODUCT MAY REACH THE SIGN BIT, BUT NOT PASS IT
         TIMES 128,16777216             => "1"
         TIMES 256,16777216             => IFO110
         END
