time: {from: 2027-01-04, to: 2027-04-04, unit: 15m}
machines: [{name: lathe, work: [{days: mon-fri, hours: 6-14}]}]
