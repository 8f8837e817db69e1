//HELLO    JOB (1130,R001),'REMOTE OPERATOR',MSGLEVEL=1
//COPY     EXEC PGM=IEBGENER
//SYSPRINT DD DUMMY
//SYSIN    DD DUMMY
//SYSUT2   DD SYSOUT=A
//SYSUT1   DD *
H   H  EEEEE  L      L       OOO       1     1    333    000
H   H  E      L      L      O   O     11    11       3  0   0
HHHHH  EEEE   L      L      O   O      1     1     33   0   0
H   H  E      L      L      O   O      1     1       3  0   0
H   H  EEEEE  LLLLL  LLLLL   OOO      111   111   333    000

THESE CARDS WENT THROUGH THE 1442 AND OVER THE LINE TO HASP.
IEBGENER COPIED THEM, AND THEY CAME BACK TO THE 1403.
/*
//
