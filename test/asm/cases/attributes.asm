         MACRO
         TYPES
         LCLA  &I
         LCLC  &T,&ALL
.NEXT    ANOP
&I       SETA  &I+1
&T       SETC  T'&SYSLIST(&I)
&ALL     SETC  '&ALL&T'
         AIF   (&I LT N'&SYSLIST).NEXT
         DC    C'&ALL'
         MEND
         MACRO
         SIZES &S
         LCLA  &L,&SCALE,&I
&L       SETA  L'&S
&SCALE   SETA  S'&S
&I       SETA  I'&S
         DC    AL1(&L,&SCALE,&I)
         MEND
         MACRO
&NAME    MAKE
MADE     DS    F
         MEND
         MACRO
         RELAY &S,&N
         LCLA  &A
         LCLC  &C
&C       SETC  '&S'
         TYPES &S,&N,&C,&A,FIX+&A
         MEND
P        CSECT
* OPEN CODE IS SEARCHED AHEAD; GENERATED STATEMENTS ARE NOT SEEN
         TYPES 1,X'F',,C'A'             => "NNON"
         TYPES P,OUT,WEAK,CODE,CCW      => "JT$IW"
         TYPES FIX,SHORT,ADDR,TEXT      => "HGRC"
         TYPES SUM,TYPED,CALL,MADE      => "UXMU"
         TYPES (DEC,FIX),NONE,1+1       => "PUU"
         TYPES FIX+2,TEXT(3),2+FIX      => "HCU"
         RELAY FIX,5                    => "HNUUH"
         SIZES FIX                      => 02 06 09
         SIZES DEC                      => 03 02 03
         SIZES REAL                     => 08 02 0C
         SIZES NONE                     => IFO080 IFO080 IFO080
         EXTRN OUT
         WXTRN WEAK
CODE     LR    1,2
CCW      CCW   0,0,0,0
FIX      DC    HS6'1'
SHORT    DC    FL3'1'
ADDR     DC    AL3(0)
TEXT     DS    CL5
DEC      DC    P'12.50'
REAL     DC    DS2'1'
SUM      EQU   FIX+1
TYPED    EQU   0,1,C'X'
CALL     MAKE
         END
