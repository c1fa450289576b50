kind: inshore
date: 2026-06-15
start: 11:35:00
legs:
  - {distance: 2.0, bearing: 280, wind_direction: 282}
  - {distance: 0.15, bearing: 190, wind_direction: 282}
  - {distance: 2.0, bearing: 100, wind_direction: 285}
  - {distance: 2.0, bearing: 280, wind_direction: 278}
  - {distance: 0.15, bearing: 190, wind_direction: 278}
  - {distance: 2.1, bearing: 96, wind_direction: 282}
classes:
  B: {start: 11:45:00}
protest_limit: 15:10
finishes:
  EST 701: 12:38:13
  FIN 9204: 12:41:12
  GBR 7042: 12:43:56
  POL 6120: 12:44:48
  NOR 1188: 12:45:04
  GER 8803: 12:45:07
  UKR 515: 12:45:13
  LAT 909: 12:45:26
  EST 655: 12:45:33
  DEN 342: 12:45:56
  SWE 4417: 12:48:04
  NED 7719: 13:00:40
  EST 412: 13:00:53
  FIN 7731: 13:02:18
  UKR 271: 13:03:04
  LTU 808: 13:03:05
  GER 5162: 13:04:27
  SWE 2290: 13:04:46
  POL 3355: 13:05:27
  LAT 144: 13:06:11
  FIN 6408: 13:06:19
  SWE 1053: 13:07:22
  DEN 96: 13:07:35
  EST 388: 13:07:52
