package input_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/input"
	"github.com/caldag/caldag/compile/orders"
	"github.com/caldag/caldag/compile/source"
)

const (
	datedPlant = `
time: {from: 2027-03-22, to: 2027-11-30, unit: 30m, zone: Europe/Berlin}
machines:
  - {name: lathe, work: [{days: mon-fri, hours: 6-22}]}
  - {name: mill A, cal: []}
  - {name: mill B, cal: []}
  - {name: ann, cal: []}`
	plainPlant = `{"horizon": [0, 50], "machines": [{"name": "lathe", "cal": [[4, 5]], "rates": [{"low": 10, "up": 19, "rate": 50}]}, {"name": "mill", "cal": []}]}`
)

func plantOf(t *testing.T, text string) *compile.Calendar {
	calendar, err := input.Read(&source.File{Name: "plant.yaml", Text: []byte(text)}, input.Options{})
	require.NoError(t, err)
	return calendar
}

func csvOf(lines ...string) *source.File {
	return &source.File{Name: "a.csv", Text: []byte(strings.Join(lines, "\n"))}
}

func TestOrders(t *testing.T) {
	book, err := input.ReadOrders(csvOf(
		"Job,Step,Machine,Work,Release,Due,Weight,Family",
		"gear,turn,lathe,2h,2027-03-22 06:10,2027-03-22 17:10,3,steel",
		"hub,,lathe+ann|mill A+ann,1:30,,23 March 2027,,",
		"gear,mill,mill A,90m,,,3,",
		"gear,mill,MILL B,2h,,,,brass",
		"hub,,2,0,,,,",
		"Total,,,7h",
	), plantOf(t, datedPlant), input.Options{Strict: true})
	require.NoError(t, err)
	way := func(work int64, machines ...int64) orders.Way { return orders.Way{Machines: machines, Work: work} }
	assert.Equal(t, []orders.Job{
		{Name: "gear", Release: new(int64(13)), Due: new(int64(34)), Weight: 3, Steps: []orders.Step{
			{Name: "turn", Family: "steel", Ways: []orders.Way{way(4, 1)}},
			{Name: "mill", Family: "brass", Ways: []orders.Way{way(3, 2), way(4, 3)}},
		}},
		{Name: "hub", Due: new(int64(96)), Weight: 1, Steps: []orders.Step{
			{Name: "1", Ways: []orders.Way{way(3, 1, 4), way(3, 2, 4)}},
			{Name: "2", Ways: []orders.Way{way(0, 2)}},
		}},
	}, book.Jobs)
}

func TestWorkIsRoundedUp(t *testing.T) {
	for plant, rows := range map[string]string{datedPlant: "Order No;Resource;Duration (h)\na;lathe;1,1", plainPlant: "Job,Machine,Work\na,lathe,2.25"} {
		var warnings []string
		book, err := input.ReadOrders(csvOf(rows), plantOf(t, plant), input.Options{Warn: func(text string) { warnings = append(warnings, text) }})
		require.NoError(t, err)
		assert.EqualValues(t, 3, book.Jobs[0].Steps[0].Ways[0].Work)
		require.Len(t, warnings, 1)
		assert.Regexp(t, `^a.csv:2: work .* is rounded up to (1h30m|3)$`, warnings[0])
	}
}

// Each case is an error, or a warning that a strict reading makes one.
func TestDoubtfulOrders(t *testing.T) {
	calendar := plantOf(t, datedPlant)
	for rows, want := range map[string]string{
		"":                                      "a.csv: there are no orders",
		"a,x,lahte,2h":                          `a.csv:2: there is no machine "lahte"; the nearest names are "lathe"`,
		"a,x,mill,2h":                           `the nearest names are "mill A", "mill B"`,
		"a,x,lathe|,2h":                         "lacks a name beside a |",
		`a,x,"lathe,ann",2h`:                    "is several machines",
		"a,x,ann+ann,2h":                        "is in the crew twice",
		"a,x,mill A|mill B+ann,2h":              "each side of a | is a whole crew",
		"a,x,lathe,2":                           "the duration 2 has no unit",
		"a,x,lathe,-2h":                         "is negative",
		"a,x,lathe,2d":                          "counts as 24 hours",
		"a,x,lathe":                             "work is empty",
		",x,lathe,2h":                           "job is empty",
		"é,x,lathe,2h\ne\u0301.,x,lathe,2h":     "are two jobs",
		"a,x,lathe,2h\na,X,ann,2h":              "are two steps",
		"a,x,lathe,2h,,,,p q\na,y,ann,2h,,,,pq": "are two families",
		"a,20,lathe,2h\na,10,ann,2h":            "step 10 runs after step 20",
		"a,x,lathe,2h\nA,x,lathe,2h":            `"a" and "A" are two jobs`,
		"a,x,lathe,2h\na,x,lathe,3h":            "a.csv:3: step \"x\" has these machines twice",
		"a,x,lathe,2h\na,y,ann,1h\na,x,ann,1h":  `a.csv:4: step "x" is also on row 2`,
		"a,2,lathe,2h\na,,ann,1h":               "are both step 2",
		"a,x,lathe,2h,,2027-04-01\na,y,ann,1h,,2027-04-02": "differs from that on row 2",
		"a,x,lathe,2h,,03/04/2027":                         "could be 3 April 2027 or 4 March 2027",
		"a,x,lathe,2h,,2017-04-01":                         "check its year",
		"a,x,lathe,2h,2027-05-01,2027-04-01":               "is due before its release",
		"a,x,lathe,2h,2027-10-31 02:30":                    "a clock change repeats",
		"a,x,lathe,2h,2027-03-28 02:30":                    "a clock change skips",
		"a,x,lathe,2h,,,1.5":                               "is not a whole number from 0 up",
		"a,x,lathe,2h,,,,p\na,x,ann,2h,,,,q":               `the family "q" differs`,
		"a,x,lathe,2h,,,,,40":                              `head it as one of Job,Step,Machine,Work,Release,Due,Weight,Family; otherwise use --ignore 'Quantity'`,
	} {
		_, err := input.ReadOrders(csvOf("Job,Step,Machine,Work,Release,Due,Weight,Family,Quantity", rows), calendar, input.Options{Strict: true})
		assert.ErrorContains(t, err, want, rows)
	}
	_, err := input.ReadOrders(csvOf("Job,Machine,Cost", "a,lathe,2"), calendar, input.Options{})
	assert.ErrorContains(t, err, "a.csv:1: there is no column for the work")
	_, err = input.ReadOrders(csvOf("Job,Machine,Work", "a,lathe,2h"), plantOf(t, plainPlant), input.Options{})
	assert.ErrorContains(t, err, "the calendar's dates are plain numbers")
	_, err = input.ReadOrders(csvOf("Job,Machine,Work,Quantity", "a,lathe,2h,40"), calendar, input.Options{Strict: true, Ignore: []string{"quantity"}})
	assert.NoError(t, err)
}

func TestOneWorkbookHoldsOrdersAndSetups(t *testing.T) {
	workbook := excelize.NewFile()
	for sheet, rows := range map[string][][]any{
		"orders": {{"Job", "Machine", "Work", "Family"}, {"a", "lathe", "1h", "steel"}, {"b", "lathe", "1h", "brass"}},
		"SETUPS": {{"From", "To", "Time (min)", "Machine"}, {"steel", "brass", 60}, {"steel", "brass", 90, "mill A|mill B"}, {nil, "steel", 30}},
	} {
		_, err := workbook.NewSheet(sheet)
		require.NoError(t, err)
		for i, row := range rows {
			require.NoError(t, workbook.SetSheetRow(sheet, "A"+string(rune('1'+i)), &row))
		}
	}
	text, err := workbook.WriteToBuffer()
	require.NoError(t, err)
	file := &source.File{Name: "a.xlsx", Text: text.Bytes()}
	calendar := plantOf(t, datedPlant)
	book, err := input.ReadOrders(file, calendar, input.Options{Strict: true})
	require.NoError(t, err)
	setups, err := input.ReadSetups(file, calendar, book, input.Options{Strict: true})
	require.NoError(t, err)
	assert.Equal(t, []int64{2, 3, 1, 0}, []int64{setups.Time(1, "steel", "brass"), setups.Time(3, "steel", "brass"), setups.Time(2, "", "steel"), setups.Time(1, "brass", "steel")})

	for rows, want := range map[string]string{
		"steel,bras,1h":                  `no step has the family "bras", so its setups are not used; did you mean "brass"?`,
		"steel,,1h":                      "to is empty",
		"steel,brass,1h,lathe+ann":       "is a crew",
		"steel,brass,1h\nsteel,brass,2h": "a.csv:3: row 2 gives this change another time",
	} {
		_, err := input.ReadSetups(csvOf("From,To,Time,Machine", rows), calendar, book, input.Options{Strict: true})
		assert.ErrorContains(t, err, want)
	}
}

func TestPlansInEveryForm(t *testing.T) {
	for _, c := range []struct {
		plant, name, text string
		start, end, work  int64
	}{
		{datedPlant, "a.csv", "Machine,Start,End\nlathe,22.3.2027 21:00,23.3.2027 7:00", 42, 62, 4},
		{datedPlant, "a.csv", "Machine,Start,End\nlathe,2027-03-22 21:00,2027-03-22", 42, 48, 2},
		{datedPlant, "a.csv", "Machine,Start,End\nlathe,2027-03-22 21:00,2027-03-23\nann,2027-03-22,2027-03-22 01:00", 42, 48, 2},
		{datedPlant, "standard input", "job,step,machine,start,end,work\na,b,lathe,2027-03-22 21:00:00+01:00,2027-03-23 07:00:00+01:00,5", 42, 62, 5},
		{datedPlant, "a.csv", "Machine,Start,End,Work (h)\n1,42,62,2", 42, 62, 4},
		{datedPlant, "a.json", `{"tasks": [{"step": "b", "machine": 1, "start": 42, "end": 62, "work": "90m"}]}`, 42, 62, 3},
		{plainPlant, "a.json", `{"tasks": [{"machine": 1, "start": 3, "end": 14}]}`, 3, 14, 7},
		{plainPlant, "a.txt", "Warning: old\nfile\n\nm = 1;\nrs = 1;\nre = 2;\n----------\nm = 1;\nrs = 3;\nre = 7;\n----------\n==========\n", 3, 7, 2},
		{plainPlant, "a.txt", "machine = [a: <>, 'b c': lathe];\nstart = array1d(0..1, [0, 3]);\nend = \n[|  1: 2:\n | x: 0, 7\n |];\nwork = [1, 9];\ns = 1..3;\n----------\n", 3, 7, 9},
	} {
		plan, err := input.ReadPlan(&source.File{Name: c.name, Text: []byte(c.text)}, plantOf(t, c.plant), input.Options{})
		require.NoError(t, err, c.text)
		task := plan.Tasks[0]
		assert.Equal(t, []int64{1, c.start, c.end, c.work}, []int64{task.Machine, task.Start, task.End, task.Work}, c.text)
	}
	for text, want := range map[string]string{
		"Machine,Start,End\nlathe,2027-03-22 06:10,2027-03-22 07:00": "a:2: start 2027-03-22 06:10 falls inside a unit of 30m",
		"Machine,Start,End\nlathe|ann,1,2":                           "is a choice",
		"Machine,Start,End\nlathe,1":                                 "a:2: end is empty",
		"m = [1];\nstart = [1];\nmakespan = 3;":                      "MiniZinc printed m, start, makespan, but no variable named end",
		"m = [1];\nstart = [1, 2];\nend = [2, 3];":                   "a:1: m has 1 values and start has 2",
		"m = [1];\nstart = [1];\nend = [2":                           "a:3: the assignment has no semicolon",
	} {
		_, err := input.ReadPlan(&source.File{Name: "a", Text: []byte(text)}, plantOf(t, datedPlant), input.Options{})
		assert.ErrorContains(t, err, want)
	}
}

func TestScheduleStatesEveryRule(t *testing.T) {
	const text = `{"bought": [{"machine": "lathe", "start": "2027-03-27 06:00", "end": 268}], "tasks": [
		{"machines": ["lathe", 2], "start": 12, "end": 14, "work": 2, "max_pause": "1h", "min_run": 3, "family": 7,
		 "setup": {"length": "30m", "kind": "attached", "machine": "mill A"}, "staff": [{"machines": ["ann", 3], "count": 1}]},
		{"machine": 1, "start": 0, "end": 0, "exclusive": false, "staff": []}]}`
	plan, err := input.ReadPlan(&source.File{Name: "a.json", Text: []byte(text)}, plantOf(t, datedPlant), input.Options{})
	require.NoError(t, err)
	assert.Equal(t, []compile.Purchase{{Machine: 1, Start: 252, End: 268}}, plan.Bought)
	assert.Equal(t, []compile.Task{{
		Crew: &compile.Crew{Members: []int64{1, 2}}, Start: 12, End: 14, Work: 2, MaxPause: new(int64(2)), MinRun: 3, Family: "7",
		Setup: compile.Setup{Length: 1, Kind: compile.AttachedSetup, Machine: new(int64(2))},
		Staff: &compile.Staff{Pools: []compile.Pool{{Machines: []int64{4, 3}, Count: 1}}},
	}, {Machine: 1, NonExclusive: true}}, plan.Tasks)
}
