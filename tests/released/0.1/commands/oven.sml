S64F1 - Set Zones
S64F1 W * H->E
<L [2]
  <A [1..20] STEP>
  <L                  * Setpoints
    <L [2] <U1 ZONE> <F4 CELSIUS>>
    ...
  >
> .
The oven heats each zone that is listed.

S64F2 * H<-E
<B [1] ZACK> .

ZACK Values
0x00 Accepted
0x01 Too hot

S64F3 W * H->E
<U1 ZONE ZONE ...> .
