const MACROS = `         MACRO
&NAME    TABLE
         LCLA  &I
&NAME    DS    0H
.NEXT    ANOP
&I       SETA  &I+1
         AIF   (T'&SYSLIST(&I) EQ 'N').NUMBER
         DC    AL4(&SYSLIST(&I))
         AGO   .TEST
.NUMBER  DC    AL2(&SYSLIST(&I)*2+&I)
.TEST    AIF   (&I LT N'&SYSLIST).NEXT
         MEND
SAMPLE   CSECT
`;

const routine = (n) => `* ROUTINE ${n}
R${n} BALR  12,0
         USING *,12
         L     1,=F'${n}'
         MVC   W${n}(8),=CL8'NAME${n}'
         LA    2,(T${n}-W${n})/2(,1)
         BNZ   R${n}+2
         BR    14
W${n} DS    CL8
T${n} TABLE 1,R${n},${n % 1000},W${n}
         LTORG
`;

/** A source with macro calls, instructions, literals and symbols, all in proportion to `routines`. */
export function sampleProgram(routines) {
  return `${MACROS}${Array.from({ length: routines }, (_, n) => routine(n)).join('')}         END\n`;
}
