S1F18 <B 1> .
S1F18 <B 0> .
S2F0 .
S1F16 <A "not a code"> .
