S5F1 W * H<-E
<L [3]
  <B [1] 0x81>  * ALCD
  <U4 0x10>     /* ALID */
  <A[..8] "Hot" 0x0A 'a\'b'>
> .
