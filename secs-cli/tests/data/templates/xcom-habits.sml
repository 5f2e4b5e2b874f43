[Messages]
<S1F0 N Abort Transaction
>
<S2F0 N Abort Transaction
>
<S1F1 P Are You There (H<->E)
>
<S1F2 S On Line Data - Oven
  <L 2 L1
    <A 20 MDLN : Model name >
    <A n Soft Rev>
  >
>
<S1F2 P On Line Data - Host
  <LIST 0 >
>
<S2F17 S Time Request
>
<S2F18 P Time Data
  <TIME>
>
// <S5F1 P Retired
// >
<S6F11 N Event Report (CEID = 7 Door)
  <LIST 2
    <UINT2 1 CEID = 7>
    <BOOL 1 Door Open(1 -> open, 문)>
  >
>
<S6F11 N Event Report (CEID = 8 Heat)
  <LIST 2
    <UINT2 1 CEID = 8>
    <LIST n # of zones
      <FLOAT4 n CELSIUS> // one for each lane
    >
  >
>
<S9F1 N S9F1
  <BINARY 10 MHEAD >
>
