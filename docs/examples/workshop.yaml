# yaml-language-server: $schema=../schema/input.json
time: {from: 2027-03-22, to: 2027-04-02, unit: 1h, zone: Europe/Berlin}

calendars:
  site:
    work: [{days: mon-fri, hours: "06:00-22:00"}]
    closed: [{ics: holidays.ics, except: [Company anniversary]}]

machines:
  - name: saw
    calendars: [site]
  - name: press
    calendars: [site]
    closed: [{from: 2027-03-24 14:00, to: 2027-03-24 22:00, crossable: false, name: die change}]
  - name: operator
    calendars: [site]
    work: [{days: mon-fri, hours: "08:00-16:00"}]
    closed: [{from: 2027-03-23 12:00, to: 2027-03-23 16:00, name: training}]

tasks:
  - {name: frame cut, job: frame, machine: saw, start: 6, end: 34, work: 20}
  - {name: frame bend, job: frame, machines: [press, operator], start: 34, end: 62, work: 8}
  - {name: frame weld, job: frame, machine: operator, start: 205, end: 253, work: 16}
  - {name: lid cut, job: lid, machine: saw, start: 34, end: 66, work: 24}
  - {name: lid stamp, job: lid, machines: [press, operator], start: 80, end: 205, work: 14}
  - {name: lid trim, job: lid, machine: saw, start: 205, end: 233, work: 20}
  - {name: hinge cut, job: hinge, machine: saw, start: 66, end: 205, work: 28}
  - {name: hinge stamp, job: hinge, machine: press, start: 205, end: 251, work: 30}
