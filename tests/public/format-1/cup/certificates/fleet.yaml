- RefNo: ONE
  BIN: H1
  SailNo: EX 1
  IssueDate: 2026-05-01
  APHD: 530
  GPH: 560
  CDL: 12
  TMF_Inshore: 1.05
  CrewWT: 800
  Stability_Index: 120
  Allowances:
    WindSpeeds: [6, 10, 20]
    Beat: [920, 640, 575]
    Run: [880, 560, 385]
    BeatAngle: [43, 40, 37]
    GybeAngle: [141, 148, 165]
    R60: [560, 430, 390]
    R120: [570, 420, 320]
  measurements: {LSM0: 11, P: 16, E: 5, IG: 15, J: 4.5, headsails: [{HLU: 15, HLP: 4.7}], powered: [rig]}
- {RefNo: TWO, SailNo: EX 2, APHD: 620, GPH: 650, CDL: 10, TMF_Inshore: 0.9, Stability_Index: 120,
   Allowances: &table {WindSpeeds: [6, 10, 20], Beat: [1080, 760, 670], Run: [1040, 680, 470],
     BeatAngle: [44, 41, 39], GybeAngle: [142, 150, 178], R60: [660, 510, 468], R120: [680, 500, 395]}}
- {RefNo: TWO-B, SailNo: EX 2, APHD: 619, TMF_Inshore: 0.91, Stability_Index: 120, Allowances: *table}
- {RefNo: TWO-C, SailNo: EX 2, APHD: 619, TMF_Inshore: 0.92, Stability_Index: 120, Allowances: *table}
