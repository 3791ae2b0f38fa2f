time: {from: 2027-01-04, to: 2027-01-31, unit: 1h}
machines:
  - {name: press}
  - {name: bench, work: [{days: mon-fri, hours: [8-12, 13-17]}]}
  - {name: kiln, work: [{days: mon-fri, hours: 6-14}, {days: mon-fri, hours: 14-22, rate: 50%}]}
  - name: lathe
    work: [{days: mon-fri, hours: 8-16}]
    overtime: [{days: mon-fri, hours: 16-18, optional: true, name: evening}]
  - {name: early, work: [{days: mon-fri, hours: 6-14}]}
  - {name: late, work: [{days: mon-fri, hours: 14-22}]}
