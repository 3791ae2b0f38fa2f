# yaml-language-server: $schema=../schema/input.json
time: {from: 2027-03-04, to: 2027-03-08, unit: 1h, zone: Europe/Berlin}

machines:
  - name: press
    work:
      - {days: mon-fri, hours: 6-22}
      - {days: mon-thu, hours: 22-6, rate: 60%, name: night}
    overtime: [{days: sat-sun, hours: 6-18, optional: true, name: weekend}]
  - name: mill
    work: [{days: mon-fri, hours: 6-22}]
    rates: [{from: 2027-03-08, to: 2027-03-08, rate: 125%, name: new cutter}]
  - name: ann
    work: [{days: mon-fri, hours: 6-14}]
  - name: bob
    work: [{days: mon-fri, hours: 10-22}]

bought: [{machine: press, start: 54, end: 66}]

tasks:
  - {name: cap mould, job: cap, machine: press, start: 6, end: 29, work: 20, family: red}
  - {name: cap trim, job: cap, machine: mill, start: 37, end: 45, work: 8, staff: [{machines: [ann, bob], count: 1}]}
  - {name: tub mould, job: tub, machine: press, start: 34, end: 64, work: 22, family: white, setup: {length: 4, kind: working}}
  - {name: tub trim, job: tub, machine: mill, start: 102, end: 114, work: 15, staff: [{machines: [ann, bob], count: 1}]}
  - {name: die cut, job: die, machine: mill, start: 10, end: 37, work: 7, staff: [{machines: [ann, bob], count: 2}]}
