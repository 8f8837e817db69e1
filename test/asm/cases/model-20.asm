P        CSECT
         USING P,8
         BASR  9,10                     => 0D9A
         BAS   14,P+4                   => 4DE0 8004
         CIO   P,X'45'                  => 9B45 8000
         TIOB  P+2,X'21'                => 9A21 8002
         XIO   P(X'22'),80              => D022 8000 0050
         HPR   X'123',0                 => 9900 0123
         SPSW  P                        => 8100 8000
         END
