/* message formats */
S1F13W
<L[0]>.

S1F13W
<L[2] <A[6] MDLN> <A[6] SOFTREV> >.

S1F14
<L[2] <B[1] COMMACK> <L[0]> >.

S1F14
<L[2] <B[1] COMMACK> <L[2] <A[6] MDLN> <A[6] SOFTREV> > >.

S2F13W
<L[n]
  <U4 ECID>
>.

S2F14
<L[n] <VARIANT ECV> >.

S2F15
<L[n] <L <U2 ECID> <VAR ECV> > >.

S2F25
<B[n] ABS>.

S7F19W H->E ListRecipes.
S7F19W H->E ListRecipes <L>.
S7F20 H<-E Option  // names that Rust has a use for
<L <A[..8] self> <A[2..] Self> <U1 type> <F4[3] A> <L anything ...>>
.
