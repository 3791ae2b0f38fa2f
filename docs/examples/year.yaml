time: {from: 2027-01-01, to: 2027-12-31, unit: 1m, zone: Europe/Berlin}
calendars:
  site: {closed: [{holidays: DE-BY}, {csv: maintenance.csv}]}
machines:
  - {name: lathe, calendars: [site], work: [{days: mon-fri, hours: 6-22}]}
  - {name: mill, calendars: [site], work: [{days: mon-fri, hours: [8-12, 13-17]}]}
  - {name: oven, calendars: [site], work: [{days: mon-sat, hours: 22-6}]}
