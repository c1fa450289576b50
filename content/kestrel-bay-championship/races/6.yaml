name: Round the islands
kind: offshore
date: 2026-06-13
start: 19:00:00
distance: 62.4
scoring: {method: tot, course: coastal}
weight: 1.5
status: final
finishes:
  EST 701: 03:26:43 +1
  FIN 9204: 03:59:34 +1
  GBR 7042: 04:15:08 +1
  SWE 4417: 04:19:53 +1
  POL 6120: 04:20:58 +1
  EST 655: 04:23:44 +1
  GER 8803: 04:24:04 +1
  DEN 342: 04:28:31 +1
  NOR 1188: 04:29:40 +1
  UKR 515: 04:49:26 +1
  NED 7719: 05:07:24 +1
  EST 412: 05:08:58 +1
  FIN 7731: 05:18:15 +1
  FIN 6408: 05:24:07 +1
  UKR 271: 05:25:20 +1
  SWE 2290: 05:25:42 +1
  GER 5162: 05:28:35 +1
  LTU 808: 05:33:05 +1
  DEN 96: 05:43:08 +1
  POL 3355: 05:49:05 +1
  SWE 1053: 06:04:53 +1
  EST 388: 06:15:33 +1
  LAT 909: DNF
