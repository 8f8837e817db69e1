P        CSECT
         PRINT DATA
         DC    C'A''B&&C'               => C1 7D C2 50 C3
         DC    CL4'AB',CL1'XY'          => C1C24040 E7
         DC    X'ABC',XL1'1234',XL3'1'  => 0ABC 34 000001
         DC    X'1,203'                 => 01 0203
         DC    B'101',BL2'1'            => 05 0001
         DC    P'-12',P'1.5,+300'       => 012D 015C 300C
         DC    PL1'123',PL3'7'          => 3C 00007C
         DC    Z'-12',ZL3'5',ZL1'89'    => F1D2 F0F0C5 C9
         DC    HL2'-1,10'               => FFFF 000A
         DC    F'-2147483648'           => 80000000
         DC    FL8'4294967296'          => 0000000100000000
         DC    H'32768'                 => 8000 IFO203
         DC    HS4'1.5',HS-2'64'        => 0018 0010
         DC    FE2'1.25',F'15E-1'       => 0000007D 00000002
         DC    3X'01,02'                => 010201020102
         DC    (2+1)C'Z',XL(1+1)'7'     => E9E9E9 0007
         DC    C'A',H'1'                => C1 0001
         DC    AL1(-1,256+7),YL1(5)     => FF 07 05
         DC    Y(32768)                 => 8000 IFO203
HERE     DC    AL1(*-HERE,*-HERE)       => 00 01
THERE    DC    3AL1(*-THERE)            => 00 01 02
OWN      DC    (2+OWN-OWN)X'EE'         => EEEE
         DC    AL.3(5),YL.5(1,2)        => A1 10
         DC    BL.1'1',XL.4'F',C'A'     => F8 C1
         DC    5FL.2'1',CL.12'AB'       => 55 7070
         DC    0SL2(4096)               => IFO209
         CCW   2,P+1,X'20',80           => 02000001 20000050
         END
