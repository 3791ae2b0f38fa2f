time: {from: 2027-01-04, to: 2027-01-24, unit: 1d, zone: UTC}
machines:
  - {id: 1, name: press}
  - {id: 2, name: office, work: [{days: mon-fri}]}
