kind: inshore
date: 2026-06-11
start: 13:40:00
legs:
  - {distance: 1.9, bearing: 235, wind_direction: 233}
  - {distance: 0.15, bearing: 145, wind_direction: 233}
  - {distance: 1.9, bearing: 55, wind_direction: 236}
  - {distance: 1.9, bearing: 235, wind_direction: 229}
  - {distance: 0.15, bearing: 145, wind_direction: 229}
  - {distance: 2.0, bearing: 51, wind_direction: 233}
classes:
  B: {start: 13:50:00}
status: final
finishes:
  EST 701: 14:45:52
  FIN 9204: 14:47:26
  GER 8803: 14:48:40
  GBR 7042: 14:50:17
  NOR 1188: 14:50:22
  EST 655: 14:50:54
  SWE 4417: 14:51:31
  DEN 342: 14:51:48
  UKR 515: 14:52:35
  LAT 909: 14:53:21
  EST 412: 15:06:40
  NED 7719: 15:08:03
  GER 5162: 15:08:17
  FIN 6408: 15:08:18
  LTU 808: 15:08:30
  FIN 7731: 15:09:45
  DEN 96: 15:09:56
  UKR 271: 15:10:19
  SWE 2290: 15:10:32
  POL 3355: 15:12:06
  LAT 144: 15:13:27
  SWE 1053: 15:14:04
  EST 388: 15:14:17
  POL 6120: DNF
