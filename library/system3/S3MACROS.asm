*----------------------------------------------------------------------
* RTPSYS3's own macros.
*----------------------------------------------------------------------
         MACRO
         WITHIN &OPTION,&LOW,&HIGH
.* Refuses an option whose value is outside LOW to HIGH. The value
.* comes in &VALUE, since an operand would lose its sign.
         GBLA  &VALUE
         GBLB  &WRONG
         LCLC  &SIGN
         AIF   (&VALUE GE &LOW AND &VALUE LE &HIGH).DONE
&WRONG   SETB  1
         AIF   (&VALUE GE 0).TELL
&SIGN    SETC  '-'
.TELL    MNOTE 8,'&&&OPTION is &SIGN&VALUE; it must be &LOW to &HIGH'
.DONE    MEND
*
         MACRO
         EIGHT &OPTION,&LOWEST,&WHAT
.* Refuses an option whose value, in &TEXT, has over eight characters
.* or one that sorts below LOWEST.
         GBLC  &TEXT
         GBLB  &WRONG
         LCLA  &I
         AIF   (K'&TEXT GT 8).WRONG
.NEXT    AIF   (&I EQ K'&TEXT OR '&LOWEST' EQ '').DONE
&I       SETA  &I+1
         AIF   ('&TEXT'(&I,1) GE '&LOWEST').NEXT
.WRONG   MNOTE 8,'&&&OPTION must be at most eight &WHAT'
&WRONG   SETB  1
.DONE    MEND
*
         MACRO
&NAME    TASK  &START
.* The head of a task's block. Each task hands on to the one defined
.* before it, and the first to LASTTASK.
         GBLC  &TASK
         AIF   ('&TASK' NE '').CHAIN
&TASK    SETC  'LASTTASK'
.CHAIN   ANOP
&NAME    DC    AL2(&TASK,&START)
&TASK    SETC  '&NAME'
         MEND
*
         MACRO
&NAME    HOPPER &DRIVER,&READY,&READ,&PUNCH
.* A hopper's task, with the fields that S3LAYOUT lists.
&NAME    TASK  DORMANT
         DC    AL2(&DRIVER,0,0),X'00,00,&READY,&READ,&PUNCH'
         DC    CL96' '
         DS    (WORKSIZE)X
         MEND
*
         MACRO
&NAME    STREAM &RCB,&FCS,&BLOCKS
.* A stream whose ring is laid out at the start. One from the host has
.* room for BLOCKS blocks at least, one to the host for a record.
&NAME    DC    AL1(&RCB,0,0,&BLOCKS),AL2(&FCS),6AL2(0)
         MEND
