P        CSECT
         DC    F                        => IFO178
         DC    C''                      => IFO178
         DC    X'1G'                    => IFO236
         DC    F'1X'                    => IFO255
         DC    W'1'                     => IFO198
         DC    CL257'A'                 => IFO199
         DC    AL5(0)                   => IFO199
         DC    CS1'A'                   => IFO200
         DC    C'OPEN                   => IFO240
         DC    A(1                      => IFO215
         DC    (0-1)X'0'                => IFO206
         DC    (LATER)X'0'              => IFO231
         DC    AL1(P)                   => IFO204
         DC    AL.16(P)                 => IFO204
         DC    Y(P)                     => IFO205
         DC    AL2(P)                   => 0000
         DC    A(FIELD)                 => IFO158
         DC    Q(P)                     => IFO207
         DC    C'€'                     => IFO236
         DC    C'A'                     => C1
         CCW   256,0,0,0                => IFO183
         CCW   1,0,0                    => IFO177
€        DXD   F                        => IFO016
LATER    EQU   1
MAP      DSECT
FIELD    DS    F
         END
