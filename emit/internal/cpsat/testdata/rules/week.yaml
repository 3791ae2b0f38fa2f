time: {from: 2027-01-04, to: 2027-01-17, unit: 1h, zone: UTC}
machines:
  - {id: 1, name: press}
  - {id: 2, name: oven}
  - {id: 3, name: kiln}
  - {id: 4, name: dryer}
  - {id: 5, name: mixer}
  - {id: 6, name: early, work: [{days: mon-fri, hours: 6-14}]}
  - {id: 7, name: second early, work: [{days: mon-fri, hours: 6-14}]}
  - {id: 8, name: third early, work: [{days: mon-fri, hours: 6-14}]}
  - {id: 9, name: late, work: [{days: mon-fri, hours: 14-22}]}
  - {id: 10, name: lathe, work: [{days: mon-fri, hours: 8-16}]}
  - {id: 11, name: bench, work: [{days: mon-fri, hours: [8-12, 13-17]}]}
  - {id: 12, name: mill, work: [{days: mon-fri, hours: 6-14}, {days: mon-fri, hours: 14-22, rate: 50%}]}
