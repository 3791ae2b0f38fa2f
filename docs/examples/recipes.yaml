time: {from: 2027-01-04, to: 2027-01-17, unit: 1m, zone: Europe/Berlin}
machines:
  - {id: 1, name: oven}
  - {id: 2, name: press, work: [{days: mon-fri, hours: 6-22}]}
  - {id: 3, name: lathe, work: [{days: mon-fri, hours: 8-16}]}
  - {id: 4, name: operator, work: [{days: mon-fri, hours: 8-16}]}
  - {id: 5, name: setter, work: [{days: mon-fri, hours: 10-14}]}
  - id: 6
    name: mill
    work: [{days: mon-fri, hours: 8-16}]
    closed: [{from: 2027-01-04 10:00, to: 2027-01-04 14:00, name: breakdown}]
