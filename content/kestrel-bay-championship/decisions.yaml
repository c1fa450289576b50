- id: 1
  at: 2026-06-11 18:20
  boat: FIN 9204
  race: 2
  code: DSQ
  rule: RRS 10
  protestor: POL 6120
  summary: >
    *Myrskylintu*, on port tack, did not keep clear of *Żuraw*, on starboard, two lengths below the
    windward mark. There was contact with damage, and *Myrskylintu* took no penalty.
- id: 2
  at: 2026-06-11 19:05
  boat: POL 6120
  race: 2
  code: RDG
  average: all
  rule: RRS A9(a)
  summary: >
    *Żuraw* could not finish because of the damage in hearing 1, through no fault of her own.
    She is given her average points.
- id: 3
  at: 2026-06-13 17:45
  boat: POL 3355
  measurement: EXAMPLE115
  rule: ORC 305.2
  protestor: Technical committee
  summary: >
    At inspection the largest spinnaker of *Mewa* measured 2.1 m² more than her certificate shows.
    The rating office has issued a new one.
