time: {from: 2027-01-04, to: 2028-01-02, unit: 1m, zone: Europe/Berlin}
calendars:
  site: {closed: [{holidays: DE-BY}]}
machines:
  - {name: press A, calendars: [site], work: [{days: mon-fri, hours: 6-22}]}
  - {name: press B, calendars: [site], work: [{days: mon-fri, hours: 6-18}]}
  - {name: early operator, calendars: [site], work: [{days: mon-fri, hours: 6-14}]}
  - {name: day operator, calendars: [site], work: [{days: mon-fri, hours: 9-17}]}
  - {name: late operator, calendars: [site], work: [{days: mon-fri, hours: 13-21}]}
