time: {from: 2027-01-04, to: 2027-01-10, unit: 1h, zone: UTC}
machines:
  - id: 1
    name: lathe
    work: [{days: mon-fri, hours: 8-16}]
    overtime: [{days: mon-fri, hours: 16-18, optional: true, name: evening}]
  - {id: 2, name: press}
