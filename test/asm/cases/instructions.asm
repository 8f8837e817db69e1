* ONE INSTRUCTION OF EACH FORMAT, AS IN THE PRINCIPLES OF OPERATION
P        CSECT
         USING P,12
         LR    1,2                      => 1812
         SPM   3                        => 0430
         SVC   35                       => 0A23
         MVCL  2,4                      => 0E24
         AXR   0,4                      => 3604
         BR    14                       => 07FE
         BNMR  9                        => 07B9
         NOPR  0                        => 0700
         L     1,4(2,3)                 => 5812 3004
         L     1,4(,3)                  => 5810 3004
         L     1,4(2)                   => 5812 0004
         ST    15,WORD                  => 50F0 C100
         BNE   P+2(5)                   => 4775 C002
         LD    6,WORD                   => 6860 C100
         STM   14,12,12(13)             => 90EC D00C
         ICM   1,B'0111',WORD+1         => BF17 C101
         SRDA  4,32                     => 8E40 0020
         MVI   WORD,C'A'                => 92C1 C100
         TS    1(2)                     => 9300 2001
         SIOF  0(1)                     => 9C01 1000
         STCK  WORD                     => B205 C100
         PTLB  REMARK                   => B20D 0000
         MVC   WORD,0(1)                => D203 C100 1000
         MVC   0(256,1),WORD            => D2FF 1000 C100
         XC    0(0,1),0(1)              => D700 1000 1000
         CLC   WORD-P(,2),WORD          => D503 2100 C100
         PACK  WORD(2),WORD             => F213 C100 C100
         SRP   WORD,64-2,5              => F035 C100 003E
         MVCK  0(1,2),0(3),4            => D914 2000 3000
         IPTE  1,2                      => B221 0012
         ORG   P+256
WORD     DS    F
         END
