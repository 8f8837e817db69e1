* AN INSTRUCTION WITH AN ERROR IS ALL ZEROS BUT KEEPS ITS LENGTH
P        CSECT
         L     1,P                      => 00000000 IFO209
         USING P,12
         LR    16,1                     => 0000 IFO219
         LR    P,1                      => 0000 IFO217
         LR    1                        => 0000 IFO210
         LR    1,2,3                    => 0000 IFO211
         LR    1(2),3                   => 0000 IFO216
         DR    3,4                      => 0000 IFO218
         LER   8,0                      => 0000 IFO218
         MXR   2,4                      => 0000 IFO218
         LA    1,4096(0,2)              => 00000000 IFO208
         LA    1,4096                   => 00000000 IFO209
         LA    1,P(0,2)                 => 00000000 IFO228
         LA    1,0(0,16)                => 00000000 IFO230
         LA    1,0(16,1)                => 00000000 IFO222
         LM    1,2,0(3,4)               => 00000000 IFO216
         MVI   0(1),256                 => 00000000 IFO219
         MC    0,16                     => 00000000 IFO219
         SRP   P(2),1,10                => 000000000000 IFO219
         L     1,0(NONE)                => IFO188 IFO223
         L     1,0(,NONE)               => IFO188 IFO226
         MVC   P(257),P                 => 000000000000 IFO224
         AP    P(17),P                  => 000000000000 IFO224
         MVC   NONE,NOR                 => IFO188 IFO188
         L     1,P+2                    => 5810C002 IFO220
         L     1,P+2(0)                 => 5810C002 IFO220
         L     1,P+2(3)                 => 5813C002
         L     1,2(,0)                  => 58100002 IFO220
         L     1,2(,12)                 => 5810C002
         FROB  1,2                      => IFO078
         END
