S1F1 W
S1F3 W <L <U4 1> <U4 2>>
S1F11 W <L>
S1F13 W <L>
S1F15 W
S1F17 W
S1F21 W <L <U4 30>>
S1F23 W <L>
S2F13 W <L>
S2F15 W <L <L <U4 45> <U1 1>> <L <U4 44> <U1 2>>>
S2F17 W
S2F23 W <L <U4 1> <A "00000050"> <U4 9> <U4 2> <L <U4 20>>>
S2F29 W <L>
S2F31 W <A "9999123123595999">
S2F33 W <L <U4 0> <L <L <U4 1> <L <U4 2> <U4 20>>>>>
S2F33 W <L <U4 0> <L <L <U4 1> <L>>>>
S2F35 W <L <U4 0> <L <L <U4 30> <L <U4 1>>>>>
S2F37 W <L <BOOLEAN T> <L>>
S2F39 W <L <U4 1> <U4 300>>
S2F41 W <L <A "PP-SELECT"> <L <L <A "PPID"> <A "R1">>>>
S2F43 W <L <L <U1 6> <L>> <L <U1 5> <L <U1 1>>>>
S2F45 W <L <U4 0> <L <L <U4 20> <L <L <B 1> <L <U2 30> <U2 20>>>>>>>
S2F47 W <L>
S2F49 W <L <U4 0> <A> <A "START"> <L <L <A "WAFER"> <U4 1>>>>
S5F1 W <L <B 0x82> <U4 1> <A "Leak">>
S5F3 W <L <B 0x80> <U4>>
S5F5 W <U4 1 9>
S5F7 W
S6F1 W <L <U4 1> <U4 1> <A> <L <U2 48>>>
S6F11 W <L <U4 1> <U4 30> <L <L <U4 1> <L <U4 1> <U2 48>>>>>
S6F15 W <U4 30>
S6F21 W <U4 1>
S6F23 W <U1 0>
S7F1 W <L <A "R1"> <U4 3>>
S7F3 W <L <A "R1"> <B 1>>
S7F5 W <A "R1">
S7F17 W <L <A "R1">>
S7F23 W <L <A "F1"> <A> <A> <L>>
S7F25 W <A "F1">
S10F3 W <L <B 0> <A "Hello">>
