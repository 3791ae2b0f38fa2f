time: {from: 2027-05-03, to: 2027-05-16, unit: 30m, zone: Europe/Berlin}
strict: true
calendars:
  bavaria: {closed: [{holidays: DE-BY, bridge: fri}]}
  early: {work: [{days: mon-fri, hours: 6-14}]}
  late: {work: [{weeks: odd, days: mon-fri, hours: 14-22}]}
machines:
  - {name: saw, calendars: bavaria, shifts: [early, late]}
  - {name: kiln, calendars: early, zone: America/New_York}
