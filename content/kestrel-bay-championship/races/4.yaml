kind: inshore
date: 2026-06-13
start: 11:05:00
legs:
  - {distance: 1.5, bearing: 190, wind_direction: 194}
  - {distance: 0.15, bearing: 100, wind_direction: 194}
  - {distance: 1.5, bearing: 10, wind_direction: 197}
  - {distance: 1.5, bearing: 190, wind_direction: 190}
  - {distance: 0.15, bearing: 100, wind_direction: 190}
  - {distance: 1.6, bearing: 6, wind_direction: 194}
classes:
  B: {start: 11:15:00}
status: final
finishes:
  EST 701: 12:11:37
  GER 8803: 12:17:34
  FIN 9204: 12:18:02
  POL 6120: 12:18:36
  EST 655: 12:19:12
  SWE 4417: 12:20:12
  GBR 7042: 12:20:31
  LAT 909: 12:22:15
  UKR 515: 12:22:18
  NOR 1188: 12:23:01
  NED 7719: 12:36:07
  EST 412: 12:37:26
  FIN 6408: 12:37:38
  UKR 271: 12:37:51
  LTU 808: 12:38:55
  FIN 7731: 12:39:03
  SWE 2290: 12:39:46
  DEN 96: 12:40:58
  POL 3355: 12:41:03
  LAT 144: 12:43:45
  EST 388: 12:44:25
  GER 5162: 12:44:51
  SWE 1053: 12:45:32
  DEN 342: OCS
