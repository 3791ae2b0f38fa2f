time: {from: 2027-05-03, to: 2027-05-09, unit: 1h}
machines:
  - name: furnace
    work:
      - {days: mon-fri, hours: 6-22}
      - {days: mon-fri, hours: 22-6, rate: 60%}
    rates: [{from: 2027-05-06, to: 2027-05-07, rate: 80%, name: trainees}]
    overtime: [{days: sat, hours: 6-14, optional: true, name: saturday}]
