kind: inshore
date: 2026-06-13
start: 13:55:00
legs:
  - {distance: 1.6, bearing: 200, wind_direction: 197}
  - {distance: 0.15, bearing: 110, wind_direction: 197}
  - {distance: 1.6, bearing: 20, wind_direction: 200}
  - {distance: 1.6, bearing: 200, wind_direction: 193}
  - {distance: 0.15, bearing: 110, wind_direction: 193}
  - {distance: 1.7, bearing: 16, wind_direction: 197}
classes:
  B: {start: 14:05:00}
status: final
finishes:
  EST 701: 14:58:33
  FIN 9204: 15:01:36
  DEN 342: 15:04:01
  NOR 1188: 15:04:20
  GBR 7042: 15:04:24
  GER 8803: 15:04:44
  POL 6120: 15:05:07
  SWE 4417: 15:05:08
  UKR 515: 15:05:26
  EST 655: 15:05:45
  LAT 909: 15:08:59
  EST 412: 15:21:22
  NED 7719: 15:21:36
  FIN 6408: 15:22:34
  FIN 7731: 15:22:50
  UKR 271: 15:22:54
  SWE 2290: 15:23:51
  LTU 808: 15:23:58
  POL 3355: 15:25:31
  DEN 96: 15:25:57
  GER 5162: {finish: 15:26:35, code: ZFP}
  SWE 1053: 15:27:03
  LAT 144: 15:27:37
  EST 388: 15:27:53
