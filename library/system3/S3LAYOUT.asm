*----------------------------------------------------------------------
* Devices, the fields of the control blocks, and the fixed areas.
*----------------------------------------------------------------------
KBD      EQU   1                5471 or 5475
RP       EQU   5                1442
BSCA     EQU   8
ADAPTER  EQU   &S3BSCA-1
PRT      EQU   14               5203
MFCU     EQU   15
*
* A task's block, at XR2 while the task runs. A hopper's goes on.
*
NEXTTASK EQU   1
RESUME   EQU   3
DRIVER   EQU   5                what reads or punches a card
BACK     EQU   7                where the driver returns
BOUND    EQU   9                the stream that the hopper serves
STATE    EQU   10
PUNCHING EQU   X'80'
BLANK    EQU   X'40'            the card last read is blank
LASTCARD EQU   X'20'            the 1442 has no more
HALFWAY  EQU   X'10'            WORK holds the first of two cards
COLUMNS  EQU   11               how many there are to punch
READYQ   EQU   12               Q byte of the test for not ready
READOP   EQU   14               Q and control bytes of the SIOs
PUNCHOP  EQU   16
CARD     EQU   17               first of 96 columns
WORK     EQU   CARD+96          first byte
WORKSIZE EQU   80*&S3OBJDK+48*&S396COL*(1-&S3OBJDK)
*
* A stream and its ring.
*
RCB      EQU   0
FLAGS    EQU   1
ASKED    EQU   X'80'            the host has a file to send
OPEN     EQU   X'40'            permission is given
TAKEN    EQU   X'20'            a hopper serves it
CONTROL  EQU   2                RCB of a control record to send, or 0
BLOCKS   EQU   3                0 for a stream to the host
FCSBIT   EQU   5
FIRST    EQU   7                the ring's first address
BEYOND   EQU   9                the address after its last
PUTAT    EQU   11
GETAT    EQU   13
SIZE     EQU   15
FREE     EQU   17
STREAMSZ EQU   18
CARDREC  EQU   86               room for a card in a ring
KEYSREC  EQU   126              and for a command
*
* The line (section 12.11).
*
SOH      EQU   X'01'
STX      EQU   X'02'
DLE      EQU   X'10'
ETB      EQU   X'26'
ENQ      EQU   X'2D'
NAK      EQU   X'3D'
REQUEST  EQU   X'90'
PERMIT   EQU   X'A0'
LOST     EQU   X'E0'
MESSAGES EQU   X'91'
*
* Once the loader is done, its page is the MFCU's.
*
PUNCHED  EQU   X'00'            128 bytes to print, 96 of them to punch
READIN   EQU   X'80'
*
* The top of storage outlasts a program load: a tag, then for each
* device a two-byte counter for each bit of its status.
*
TAG      EQU   &MACHSIZ-32*(2+&S35424+&S31442)-1
BSCALOG  EQU   TAG+1
PRTLOG   EQU   BSCALOG+32
MFCULOG  EQU   PRTLOG+32
RPLOG    EQU   MFCULOG+32*&S35424
*
* The printer wants its chain image and its line in one page.
*
         ORG   RTPSYS3+256*(1+&S3SIP)
CHAIN    DS    XL124
LINE     DS    XL132
RESIDENT EQU   *
