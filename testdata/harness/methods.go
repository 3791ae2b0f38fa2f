package harness

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/caldag/caldag/dag"
)

var extremes = []any{
	-1, 1, math.MaxInt,
	int64(math.MinInt64), int64(1), int64(math.MaxInt64),
	true, "1", "2027-03-22",
	dag.Interval{Low: math.MinInt64, Up: math.MaxInt64}, dag.Interval{Low: math.MaxInt64, Up: math.MinInt64},
	dag.Tuple{1, math.MaxInt64, math.MinInt64}, []int64{1, 2},
}

// CallEveryMethod fails the test if a method of receiver panics. Each parameter takes
// its zero value, extreme values, and those of the given ones that have its type, in
// every combination.
func CallEveryMethod(t testing.TB, receiver any, values ...any) {
	t.Helper()
	values = slices.Concat(values, extremes)
	object := reflect.ValueOf(receiver)
	for i := range object.NumMethod() {
		method := object.Method(i)
		call := method.Call
		if method.Type().IsVariadic() {
			call = method.CallSlice
		}
		for _, arguments := range combinations(method.Type(), values) {
			assert.NotPanics(t, func() { call(arguments) }, "%T.%s%v", receiver, object.Type().Method(i).Name, arguments)
		}
	}
}

func combinations(method reflect.Type, values []any) [][]reflect.Value {
	lists := [][]reflect.Value{nil}
	for parameter := range method.Ins() {
		choices := []reflect.Value{reflect.Zero(parameter)}
		for _, value := range values {
			if reflect.TypeOf(value) == parameter {
				choices = append(choices, reflect.ValueOf(value))
			}
		}
		var longer [][]reflect.Value
		for _, list := range lists {
			for _, choice := range choices {
				longer = append(longer, append(slices.Clone(list), choice))
			}
		}
		lists = longer
	}
	return lists
}
