# An invented certificate, typed by hand, with its measurements.
RefNo: EXAMPLE001
BIN: EX001
SailNo: EST 701
YachtName: Tuulelind
Class: Arden 52
Club: Kestrel Bay YC
C_Type: INTL
Family: ORC
Division: R
IssueDate: 2026-04-12
Age_Year: 2018
LOA: 15.6
IMSL: 14.471
MB: 4.576
Draft: 3.175
Dspl_Measurement: 8150
Stability_Index: 122.4
CrewWT: 1103
Area_Main: 93.31
Area_Jib: 69.33
Area_Asym: 256.89
CDL: 14.834
GPH: 440.1
APHD: 414.2
APHT: 1.4486
ILCWA: 517.0
TMF_Inshore: 1.1605
OSN: 452.6
TMF_Offshore: 1.3258
TND_Inshore_Low: 682.2
TN_Inshore_Low: 0.8794
TND_Inshore_Medium: 514.4
TN_Inshore_Medium: 1.1664
TND_Inshore_High: 447.1
TN_Inshore_High: 1.3419
TND_Offshore_Low: 525.9
TN_Offshore_Low: 1.141
TND_Offshore_Medium: 413.3
TN_Offshore_Medium: 1.4518
TND_Offshore_High: 363.6
TN_Offshore_High: 1.6501
Allowances:
  WindSpeeds: [4, 6, 8, 10, 12, 14, 16, 20, 24]
  WindAngles: [52, 60, 75, 90, 110, 120, 135, 150]
  Beat: [1076.9, 754.6, 629.8, 564.4, 540.6, 528.2, 516.6, 507.8, 506.9]
  R52: [700.7, 491.0, 420.8, 396.0, 384.9, 378.8, 372.2, 361.1, 354.7]
  R60: [657.0, 460.4, 407.1, 381.7, 371.6, 365.1, 359.7, 345.5, 337.5]
  R75: [627.0, 439.4, 395.4, 367.4, 350.9, 342.3, 336.0, 319.4, 310.2]
  R90: [634.1, 444.3, 397.9, 369.7, 343.9, 326.0, 316.0, 302.9, 295.6]
  R110: [669.0, 468.8, 398.2, 364.8, 346.1, 329.2, 315.1, 275.4, 256.0]
  R120: [693.2, 485.8, 404.5, 366.5, 339.1, 321.8, 306.1, 273.5, 257.1]
  R135: [775.1, 543.1, 431.4, 388.8, 359.0, 329.2, 298.9, 258.4, 239.0]
  R150: [930.8, 652.3, 512.2, 436.9, 392.6, 368.6, 342.3, 284.4, 258.2]
  Run: [1074.8, 753.1, 591.5, 504.5, 455.7, 426.0, 395.6, 328.6, 298.3]
  BeatAngle: [45.1, 43.8, 42.5, 40.4, 38.8, 38.0, 37.5, 37.4, 38.0]
  GybeAngle: [140.1, 141.3, 143.7, 147.9, 150.8, 150.2, 148.2, 144.7, 143.8]
  WL: [1075.8, 753.9, 610.6, 534.5, 498.1, 477.1, 456.1, 418.2, 402.6]
  CR: [819.0, 574.0, 477.7, 428.6, 402.4, 385.7, 370.5, 342.0, 328.9]
  OC: [1075.8, 753.8, 574.6, 482.5, 430.4, 401.5, 374.8, 327.4, 314.1]
measurements:
  LSM0: 14.267
  RL: 15.197
  LPS: 124.0
  P: 21.1
  E: 6.95
  BAS: 1.95
  BD: 0.36
  IG: 20.9
  ISP: 23.3
  J: 6.25
  TPS: 8.15
  GO: 0.29
  MW: 0.29
  W: 150.0
  WD: 14.6
  PLM: 9000
  GSA: 1
  RSA: 1
  PD1: 421.5
  PD2: 420.8
  PD3: 422.0
  PD4: 421.1
  mainsails:
  - {MQW: 5.8, MHW: 4.47, MTW: 2.98, MUW: 2.06, MHB: 1.38}
  headsails:
  - {HLU: 20.9, HLP: 6.28, HQW: 4.85, HHW: 3.4, HTW: 1.88, HUW: 1.03, HHB: 0.12}
  - {HLU: 20.6, HLP: 5.9}
  asymmetric_spinnakers:
  - {SLU: 25.5, SLE: 21.6, SHW: 13.1, SFL: 13.05}
