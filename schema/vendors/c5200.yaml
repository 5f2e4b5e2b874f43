version: 1
name: c5200
doc: The C-5200, as a recording of its serial line and the notes with it show it.
extends: gem

items:
  # The recording shows SVID as I2. The other IDs do not occur in it and are assumed to match.
  SVID: {format: I2}
  CEID: {format: I2}
  ECID: {format: I2}
  RPTID: {format: I2}
  VID: {format: I2}

  MDLN: {length: 6, pad: 6}
  SOFTREV: {length: 6, pad: 6}

  # No one `pad` fits these: the recording has the names "PTN" and "MID ", and values of 3 and 16.
  CPNAME: {doc: The name of a command's parameter. It may end in spaces.}
  CPVAL: {doc: The value of a command's parameter. PPID and MID are filled with spaces to 16 bytes.}

  HCACK:
    doc: The outcome of a host command. The tool may have further codes.
    success: [0, 4]
    codes:
      0: Done
      1: UnknownCommand
      2: {name: CannotPerformNow, doc: The tool is not in control mode.}
      3: InvalidParameter
      4: {name: WillFinishLater, doc: Accepted. The tool carries it out later.}
      5: {name: WrongChamberType, doc: The command does not apply to this type of chamber.}

messages:
  S1F2:
    examples:
      - equipment: {mdln: C-5200, softrev: "E36   "}
      - host: {}
  S1F3:
    examples:
      # The first two of 24 IDs. The rest of the recorded message is damaged or cut off.
      - {svids: [2601, 2604]}
  S2F41:
    examples:
      # The recording lost one byte of the last value; it is reconstructed from the checksum.
      - rcmd: SELECT
        parameters:
          - {cpname: PTN, cpval: LLA}
          - {cpname: PPID, cpval: "S4SPE-CLOCK     "}
          - {cpname: "MID ", cpval: "2??????         "}
  S2F42:
    examples:
      - {hcack: Done, parameters: []}
      - {hcack: UnknownCommand, parameters: []}
