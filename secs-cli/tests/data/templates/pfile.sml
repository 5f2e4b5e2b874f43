*****************************************************
* Host side of a die bonder
*****************************************************
#define MAX_NAME   24
#define PASS       'PASS'

* S1F1   Are You There (R)                 H <-> E  *
S1F1 = s1f1in INPUT W.
S1F1 = s1f1out OUTPUT W.

S1F2 =s1f2out OUTPUT
  <L [0]
  >.
S1F2 INPUT = s1f2in
  < L [2]
    <A [MAX MAX_NAME] >   = Model
    <A [MAX 8] >          = Revision
  >.

* ask for two values
S1F3 = askTwo OUTPUT W
<L [2]
  <U2 31>
  <U2 [1]> = Second
>.
S1F4 = values INPUT
< V >=RESULT.

S2F41 = anyCommand OUTPUT W
<V> = DATA.
S2F41 = select OUTPUT W
<L [2]
  <A 'PP-SELECT'>
  <L [1] <L [2] <A 'PPID'> <A [MAX 80]> = Recipe > >
>.
S2F41 = verdict OUTPUT W
<L [2]
  <A PASS>
  <L [MAX 4] <U2 [1]> = type >
>.
S2F42 = s2f42in INPUT
<L [2] <B [1]> = AckCode <L [0]> >.

S5F3 = enableAll OUTPUT
<L [2] <BOOLEAN T> <U4 [0]> >.
S5F3 = enableOne OUTPUT
<L [2] <BOOLEAN T> <U4 [1]> = AlarmId >.
