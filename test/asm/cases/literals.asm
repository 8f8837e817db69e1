P        START 0
         USING P,15
* THE POOL TAKES MULTIPLES OF 8, THEN OF 4, THEN OF 2, THEN THE REST
         IC    1,=C'A'                  => 4310 F036
         LH    1,=H'2'                  => 4810 F034
         L     1,=F'4'                  => 5810 F028
         LM    1,2,=2F'8'               => 9812 F020
         L     2,=F'4'                  => 5820 F028
         L     1,=A(*)                  => 5810 F02C
         L     1,=A(*)                  => 5810 F030
         LTORG
         ORG   P+64
         CLC   =C'ABC',0(1)             => D502 F068 1000
         L     1,=F'4'+4                => IFO161
         L     1,=0F'4'                 => IFO161
         CLC   =C'ABC',=C'D'            => D502 F068 F06B
* NO LITERAL CAN BE CHANGED, NOR STAND WHERE NO ADDRESS IS MEANT
         MVC   =C'D',0(1)               => IFO214
         ST    1,=C'D'                  => IFO214
         SLL   1,=C'D'                  => IFO214
         DC    A(=F'1')                 => IFO214
OTHER    CSECT
         DC    A(OTHER)                 => 00000070
         END
