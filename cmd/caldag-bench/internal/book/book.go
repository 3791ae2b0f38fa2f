// Package book holds an order book as plain data, and prices its schedules.
package book

// A Kind says what a book's schedules must keep to, and what they cost.
type Kind string

// Unless it says otherwise, a kind costs the weighted tardiness.
const (
	Tardiness  Kind = "tardiness"
	Earliness  Kind = "earliness"  // tardiness counts LateFactor times, plus the time by which a job is early
	Flow       Kind = "flow"       // tardiness counts LateFactor times, plus each job's time from start to end
	Operators  Kind = "operators"  // only so many machines hold a task at once
	ShelfLife  Kind = "shelf-life" // a job waits only so long between two steps
	Selection  Kind = "selection"  // a job is on time or left out; the cost is the weight left out
	Reschedule Kind = "reschedule" // a machine has lost a day; the cost is how far the starts move
	Setups     Kind = "setups"     // time elapses between two families on a machine
	Circuit    Kind = "circuit"    // the same, but Shop's user states the setups as a circuit
	Nights     Kind = "nights"     // nights are slow
	Saturdays  Kind = "saturdays"  // each machine's Saturdays may be bought
	Staff      Kind = "staff"      // each step needs one of a pool that works in shifts
	Makespan   Kind = "makespan"   // the cost is the last end

	// These test whether a first schedule comes early, whatever the user wrote.
	Lag      Kind = "lag"      // the office works on a job after its first step, by the plain add_task
	Delivery Kind = "delivery" // tardiness counts the office's working time, by add_end
	Grid     Kind = "grid"     // starts lie on a grid, in whose steps the makespan is counted
	Wide     Kind = "wide"     // every step may use every machine
)

// Office is the machine whose calendar the office keeps.
const Office = 1

// LateFactor keeps tardiness the main cost where a kind has another.
const LateFactor = 3

// A Book is jobs for a set of machines. The models read it as JSON.
type Book struct {
	Kind    Kind
	Horizon int64
	Free    map[int64][]Stretch // by machine, numbered from 1; Shop reads caldag's module instead
	Jobs    []Job

	// Each of these is zero in the kinds that lack it.
	Operators int
	ShelfLife int64
	Lag, Grid int64
	Price     int64     // of an option
	Setups    [][]int64 // by the family before and the family after
}

// A Stretch is the free dates Start..End-1, which have one rate in percent.
type Stretch struct{ Start, End, Rate int64 }

// A Job is steps that run one after the other.
type Job struct {
	Release, Due, Weight int64
	Family               int
	Steps                []Step
}

// A Step is one operation.
type Step struct {
	Work    map[int64]int64 // by machine that can run it
	Pool    []int64         // it needs one of this staff, if there is any
	Planned Placement       // in the plan in force
}

// A Placement is where and when a step runs.
type Placement struct{ Machine, Start, End int64 }

// A Schedule places the steps of each job. A job that is left out has none.
type Schedule [][]Placement
