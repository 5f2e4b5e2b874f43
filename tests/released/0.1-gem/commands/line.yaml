version: 1
defaults: {schema: ../schemas/kiln.yaml, t3: 30}
tools:
  kiln-1:
    {connect: "192.0.2.11:5000", protocol: hsms, device: 2, always_reply: true, check_device: off,
     refuse_unknown: off, first_system: 0x100, max_body: 100000, inbox_size: 100000, linktest: off,
     linktest_tries: 2, t5: 0.5, t6: 5, t7: 10, t8: 5}
  kiln-2: {listen: 5000, schema: ../schemas/hot-kiln.yaml}
  kiln-3:
    {serial: COM3, baud: 19200, parity: even, stop_bits: 2, retries: 5, detect_duplicates: off,
     t1: 0.5, t2: 10, t4: 45, encoding: shift_jis}
