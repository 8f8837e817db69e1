         MACRO
         BUMP
         GBLA  &G
         LCLA  &L
&G       SETA  &G+1
&L       SETA  &L+1
         DC    AL1(&G,&L)
         MEND
         MACRO
&N       WHERE
         DC    C'&SYSNDX&SYSECT'
         MEND
         MACRO
         DOWN  &N
         LCLA  &M
         AIF   (&N EQ 0).DONE
&M       SETA  &N-1
         DOWN  &M
         DC    AL1(&N)
.DONE    MEND
         MACRO
         CLASH
         GBLC  &G
         MEND
* A SOURCE MACRO MAY TAKE THE NAME OF AN INSTRUCTION OR A SYMBOL
         MACRO
         BAS
         DC    X'BA'
         MEND
         GBLA  &G
BAS      CSECT
         BUMP  ,                        => 01 01
&G       SETA  &G*10
         BUMP  ,                        => 0B 01
         WHERE ,                        => "0003BAS"
         DOWN  3                        => 01 02 03
         CLASH ,                        => IFO081
         BAS   ,                        => BA
         DC    C'&SYSPARM'              => "PARM"
         DC    C'&SYSDATE'              => "03/09/74"
         DC    C'&SYSTIME'              => "07.05"
         END
