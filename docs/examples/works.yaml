# A gear works in spring. works-orders.csv has its orders, and works-setups.csv the lathes' setups.
time: {from: 2027-03-01, to: 2027-06-30, unit: 5m, zone: Europe/Berlin}
calendars:
  site: {closed: [{holidays: DE-BY}]}
  two shifts: {work: [{days: mon-fri, hours: 6-22}]}
  day shift: {work: [{days: mon-fri, hours: [7-12, 12:30-15:30]}]}
machines:
  - {name: saw, calendars: [site, day shift]}
  - {name: lathe 1, calendars: [site, two shifts]}
  - name: lathe 2
    calendars: [site, two shifts]
    closed: [{from: 2027-03-16 10:00, to: 2027-03-17 14:00, crossable: false, name: spindle service}]
  - {name: mill A, calendars: [site, day shift]}
  - name: mill B
    calendars: [site]
    work: [{days: mon-fri, hours: 6-22}, {days: mon-thu, hours: 22-6, rate: 60%, name: unattended}]
  - {name: press, calendars: [site, two shifts]}
  - {name: early setter, calendars: [site], work: [{days: mon-fri, hours: 6-14}]}
  - {name: late setter, calendars: [site], work: [{days: mon-fri, hours: 14-22}]}
  - {name: oven, calendars: [site], work: [{days: mon-sat, hours: 0-24}]}
