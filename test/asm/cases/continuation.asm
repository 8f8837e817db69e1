         MACRO
         JOIN  &A,                A REMARK                             X
               &B,&C
         DC    AL1(&A,&B,&C)
         MEND
P        CSECT
FIELD    DS    CL9
         JOIN  1,          => 01 09 03                                 X
               L'FIELD,                                ENDS IN A LETTERX
               L'FIELD-6
         DC    C'1'        => F1                                       X
               MORE REMARKS
* A BLANK CARD MAY CONTINUE A STATEMENT
         DC    C'3'        => F3                                       X

* A CARD THAT A COMMENT RUNS INTO IS LOST  => IFO026                   X
LOST     DC    C'2'
         END
