*----------------------------------------------------------------------
* The tasks and the streams.
*
* A task runs until it calls YIELD, and keeps only XR2 across that. So
* tasks share subroutines and their fields, but for those that yield.
* A task that waits only tests and senses: with nothing to do, each
* round leaves storage as it found it.
*----------------------------------------------------------------------
YIELD    $ST   ARR,(RESUME,XR2)
         $L    XR2,(NEXTTASK,XR2)
         $L    IAR,(RESUME,XR2)
*
LINETASK TASK  SENDTEXT
PRTTASK  TASK  PRINTER
         AIF   (&KEYS EQ 0).TASKS1
KEYTASK  TASK  KEYSTART
.TASKS1  AIF   (&S35424 EQ 0).TASKS2
SECONDRY HOPPER USEMFCU,F8,F904,FF07  stackers 4 and 3
PRIMARY  HOPPER USEMFCU,F0,F105,F706  stackers 1 and 2
.TASKS2  AIF   (&S31442 EQ 0).TASKS3
HOPPER80 HOPPER USE1442,50,5101,5201
.TASKS3  ANOP
LASTTASK EQU   &TASK
*
* First the streams from the host, then those to it.
*
STREAMS  EQU   *
         AIF   (&SHOWN EQ 0).STREAM1
CONSOLE  STREAM MESSAGES,X'0040',1+&PRTCONS*(2-&PRTCONS)
.STREAM1 ANOP
PRINTS   STREAM X'94',X'0800',1
PUNCHES  STREAM X'95',X'0001',1
         AIF   (&S3NPUNS EQ 1).STREAM2
         STREAM X'A5',X'0002',1
         AIF   (&S3NPUNS EQ 2).STREAM2
         STREAM X'B5',X'0004',1
.STREAM2 ANOP
INPUTS   EQU   *
         AIF   (&KEYS EQ 0).STREAM3
COMMANDS STREAM X'92',X'0040',0
.STREAM3 ANOP
READERS  STREAM X'93',X'0800',0
         AIF   (&S3NRDRS EQ 1).STREAM4
         STREAM X'A3',X'0400',0
         AIF   (&S3NRDRS EQ 2).STREAM4
         STREAM X'B3',X'0200',0
.STREAM4 DC    X'00'            no more
*
ZERO     $DC   AL2(0)
ONE      $DC   AL2(1)
BLOCK    $DC   AL2(&MLBFSIZ)    a card behind the deck may change it
