* A STATEMENT WITH A LOWER-CASE OPERATION IS FOLDED, BUT NOT ITS TEXT
         macro
&n       say   &a,&b,&k=x
         lclc  &t
&t       setc  t'&k
         aif   ('&t' eq 'U' and k'&a gt 1).go
         dc    c'never'
.go      dc    c&a,c&b,c'&k.&&k&t'
         mend
price    csect
         using Price,12
         lr    1,2                      => 1812
text     dc    c'Ab',xl2'fe',el2'1e1'   => C182 00FE 41A0
         mvc   text(l'text),text        => D201 C002 C002
         cli   text,c'x'                => 95A7 C002
         say   'a',     it's            => "abY&kU"                    X
               'b',k=y
         DC    A(price)                 => IFO236
         end
