*----------------------------------------------------------------------
* The punch task (section 11.4, 2.2.3 and 2.2.4). A 1442 that also
* reads is given to it by .DP, for one file.
*----------------------------------------------------------------------
UPUNCH   UNIT  TASK=PUNCH,RCB=95,FCS=0001,RING=PUNRING,SIZE=&RING,     X
               DEVICE=1442,SENSE=1700,BUSY=0002,STOPPED=0001,          X
               AREA=PUNCARD,WIDTH=80
*
PUNCH    $TSL  FETCH
         $BZ   PUNCHEND
         AIF   (NOT &DUAL).PUNOWN
         $LD   PUNCHING,,L
         $BNZ  ENCODE
         $LDX  NEED1442,1,L
         $TSL  SAY
PUNCHASK YIELD
         $LD   OWNER,,L
         $BNN  PUNCHASK
.PUNOWN  $STL  PUNCHING,L
ENCODE   $LDX  -80,1
ENCODE1  $LD   PUNCARD+2*80,1,L
         $STO  $XR2,,L
         $LD   PUNCHES,2,L
         $STO  PUNCARD+2*80,1,L
         $MDX  1,1
         $B    ENCODE1
         $LD   $LENGTH,3        a blank card takes one column
         $SKPZ
         $S    UONE
         $STO  $XR1,,L
         $LD   PUNCARD,1,L
         $OR   LASTCOL
         $STO  PUNCARD,1,L
PUNCHIT  $TSL  READY
         $ZAC
         $STO  $STATUS,3
         $LDD  PUNCHCOL
         $STD  COLUMN,,L
         $XIO  PUNCHGO
         $TSL  SETTLE
         $LD   $STATUS,3
         $BZ   PUNCHIT          it had just been stopped
         $SLA  2
         $BN   PUNCHIT          a punch check: punch another
         $B    PUNCH
*
PUNCHEND $LD   PUNCHING,,L
         $BZ   PUNCH
         $ZAC
         $STO  PUNCHING,,L
         $STO  OWNER,,L
         $B    PUNCH
*
         $BSS  0,E
PUNCHCOL DC    AL2(PUNCARD,X'1100')
PUNCHGO  DC    X'0000,1401'
LASTCOL  DC    X'0008'
UONE     DC    H'1'
         AIF   (NOT &DUAL).PUNTAB
NEED1442 MESSAGE 'PUNCH PROCESSOR WAITING FOR 1442',0
.PUNTAB  ANOP
*
* The holes for each EBCDIC byte.
*
PUNCHES  $NULL
         DC    X'B030,9010,8810,8410,8210,8110,8090,8050' 00
         DC    X'8030,9030,8830,8430,8230,8130,80B0,8070' 08
         DC    X'D030,5010,4810,4410,4210,4110,4090,4050' 10
         DC    X'4030,5030,4830,4430,4230,4130,40B0,4070' 18
         DC    X'7030,3010,2810,2410,2210,2110,2090,2050' 20
         DC    X'2030,3030,2830,2430,2230,2130,20B0,2070' 28
         DC    X'F030,1010,0810,0410,0210,0110,0090,0050' 30
         DC    X'0030,1030,0830,0430,0230,0130,00B0,0070' 38
         DC    X'0000,B010,A810,A410,A210,A110,A090,A050' 40
         DC    X'A030,9020,8820,8420,8220,8120,80A0,8060' 48
         DC    X'8000,D010,C810,C410,C210,C110,C090,C050' 50
         DC    X'C030,5020,4820,4420,4220,4120,40A0,4060' 58
         DC    X'4000,3000,6810,6410,6210,6110,6090,6050' 60
         DC    X'6030,3020,C000,2420,2220,2120,20A0,2060' 68
         DC    X'E000,F010,E810,E410,E210,E110,E090,E050' 70
         DC    X'E030,1020,0820,0420,0220,0120,00A0,0060' 78
         DC    X'B020,B000,A800,A400,A200,A100,A080,A040' 80
         DC    X'A020,A010,A820,A420,A220,A120,A0A0,A060' 88
         DC    X'D020,D000,C800,C400,C200,C100,C080,C040' 90
         DC    X'C020,C010,C820,C420,C220,C120,C0A0,C060' 98
         DC    X'7020,7000,6800,6400,6200,6100,6080,6040' A0
         DC    X'6020,6010,6820,6420,6220,6120,60A0,6060' A8
         DC    X'F020,F000,E800,E400,E200,E100,E080,E040' B0
         DC    X'E020,E010,E820,E420,E220,E120,E0A0,E060' B8
         DC    X'A000,9000,8800,8400,8200,8100,8080,8040' C0
         DC    X'8020,8010,A830,A430,A230,A130,A0B0,A070' C8
         DC    X'6000,5000,4800,4400,4200,4100,4080,4040' D0
         DC    X'4020,4010,C830,C430,C230,C130,C0B0,C070' D8
         DC    X'2820,7010,2800,2400,2200,2100,2080,2040' E0
         DC    X'2020,2010,6830,6430,6230,6130,60B0,6070' E8
         DC    X'2000,1000,0800,0400,0200,0100,0080,0040' F0
         DC    X'0020,0010,E830,E430,E230,E130,E0B0,E070' F8
