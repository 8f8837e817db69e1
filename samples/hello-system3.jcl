//HELLO    JOB (5410,R002),'REMOTE OPERATOR',MSGLEVEL=1
//COPY     EXEC PGM=IEBGENER
//SYSPRINT DD DUMMY
//SYSIN    DD DUMMY
//SYSUT2   DD SYSOUT=A
//SYSUT1   DD *
H   H  EEEEE  L      L       OOO       SSSS      /   333
H   H  E      L      L      O   O     S         /       3
HHHHH  EEEE   L      L      O   O      SSS     /      33
H   H  E      L      L      O   O         S   /         3
H   H  EEEEE  LLLLL  LLLLL   OOO      SSSS   /       333

THESE CARDS WENT THROUGH THE 5424 AND OVER THE LINE TO HASP.
IEBGENER COPIED THEM, AND THEY CAME BACK TO THE 5203.
/*
//
