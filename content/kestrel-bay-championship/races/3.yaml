name: Lighthouse race
kind: offshore
date: 2026-06-12
start: 09:30:00
legs:
  - {distance: 7.4, bearing: 262, wind_direction: 250}
  - {distance: 9.8, bearing: 355, wind_direction: 255}
  - {distance: 12.6, bearing: 98, wind_direction: 260}
  - {distance: 8.9, bearing: 214, wind_direction: 265}
status: final
finishes:
  EST 701: 14:07:38
  FIN 9204: 14:21:10
  GER 8803: 14:26:30
  GBR 7042: 14:27:58
  POL 6120: 14:29:47
  DEN 342: 14:31:42
  NOR 1188: 14:32:21
  SWE 4417: 14:34:40
  EST 655: 14:39:28
  LAT 909: 14:40:05
  UKR 515: 14:40:54
  EST 412: 15:00:31
  FIN 7731: 15:02:38
  NED 7719: 15:02:42
  UKR 271: 15:06:09
  LTU 808: 15:06:49
  FIN 6408: 15:08:07
  SWE 2290: 15:12:02
  GER 5162: 15:12:45
  POL 3355: 15:16:51
  DEN 96: 15:17:22
  LAT 144: 15:24:38
  SWE 1053: 15:28:37
  EST 388: RET
