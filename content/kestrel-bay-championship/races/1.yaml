kind: inshore
date: 2026-06-11
start: 11:05:00
legs:
  - {distance: 1.8, bearing: 225, wind_direction: 228}
  - {distance: 0.15, bearing: 135, wind_direction: 228}
  - {distance: 1.8, bearing: 45, wind_direction: 231}
  - {distance: 1.8, bearing: 225, wind_direction: 224}
  - {distance: 0.15, bearing: 135, wind_direction: 224}
  - {distance: 1.9, bearing: 41, wind_direction: 228}
classes:
  B: {start: 11:15:00}
status: final
finishes:
  EST 701: 12:11:53
  FIN 9204: 12:15:11
  GER 8803: 12:16:00
  GBR 7042: 12:16:43
  DEN 342: 12:17:06
  SWE 4417: 12:17:45
  NOR 1188: 12:18:11
  EST 655: 12:19:33
  UKR 515: 12:19:37
  POL 6120: 12:20:18
  LAT 909: 12:20:38
  EST 412: 12:34:15
  NED 7719: 12:35:08
  SWE 2290: 12:35:38
  UKR 271: 12:35:43
  FIN 6408: 12:35:49
  GER 5162: 12:36:00
  LTU 808: 12:36:20
  FIN 7731: 12:37:51
  POL 3355: 12:38:31
  SWE 1053: 12:38:31
  DEN 96: 12:38:33
  LAT 144: 12:40:32
  EST 388: 12:41:11
