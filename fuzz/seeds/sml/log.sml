09:00:01 --> [0x0000002A] Status:'S1F4' device=10, encoding=gbk
09:00:01 <L <Boolean T 0x00> <F4 NaN(0x7FC00001) -inf 1e3> <W "é"> <J 'x'> <I2 -0b11>>
09:00:01 .
# recv
S1F1 W. S9F1 <RAW 0x01 0x02>.
