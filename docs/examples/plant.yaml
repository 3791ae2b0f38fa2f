# yaml-language-server: $schema=../schema/input.json
time: {from: 3 May 2027, to: 16 May 2027, unit: 30m, zone: Europe/Berlin}

calendars:
  site:
    closed:
      - {holidays: DE-BY, shifts: whole}
      - {every: second fri of may, hours: 2pm-6pm, name: works meeting}
  days:
    work: [{days: weekdays, hours: 6am-6pm}]
  nights:
    work: [{days: Sun to Thu, hours: 22-6}]

machines:
  - name: saw
    calendars: [site, days]
    overtime: [{from: 2027-05-08 08:00, to: 2027-05-08 12:00, name: rush order}]
  - name: kiln
    calendars: [site, nights]
