time: {from: 2027-10-31, to: 2027-11-01, unit: 30m, zone: Europe/Berlin}
machines: [{name: press, cal: []}, {name: ann, cal: []}, {name: oven, cal: []}]
