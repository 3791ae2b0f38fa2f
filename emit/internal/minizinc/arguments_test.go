package minizinc_test

import (
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/caldag/caldag/emit"
	"github.com/caldag/caldag/testdata/conformance"
	"github.com/caldag/caldag/testdata/harness"
	"github.com/caldag/caldag/testdata/oracle"
)

// A call is a public predicate on M, X and Y, with the tuples that it admits.
type call struct {
	text string
	want [][3]int64
}

func publicCalls(c oracle.Calendar) []call {
	byMachine := c.Tasks(func(id int64) int64 { return id - 2 }, true)
	return []call{
		{text: "calendar_start(M, X, Y)", want: c.Instants(0)},
		{text: "calendar_end(M, X, Y)", want: c.Instants(1)},
		{text: "calendar([M], [X], [Y], [1])", want: c.Instants(1)},
		{text: "calendar_task(M, work, X, Y)", want: byMachine},
		{text: "calendar_task(M, [Mill, Saw, Press, Lathe], [2, -1, 1, 0], X, Y)", want: byMachine},
		{text: "calendar_task(M, 2, X, Y, false)", want: c.Tasks(oracle.Work(2), false)},
		{text: "calendar_crew_task(array1d(Machine, [M = k | k in Machine]), 3, X, Y)", want: c.Tasks(oracle.Work(3), true)},
		{text: "calendar_crew_task([Saw, Lathe, Press, Mill], [M = k | k in Machine], 0, X, Y)", want: c.Tasks(oracle.Work(0), true)},
	}
}

func (c call) on(m, x, y string) string {
	return strings.NewReplacer("(M,", "("+m+",", "[M]", "["+m+"]", "[M =", "["+m+" =", "X", x, "Y", y).Replace(c.text)
}

func enumModel(t *testing.T, c oracle.Calendar, items string) map[string]string {
	return map[string]string{
		"calendar.mzn": conformance.Emitted(t, "minizinc", c, emit.Options{}),
		"model.mzn": `include "calendar.mzn"; enum Machine = {Saw, Lathe, Press, Mill};
			array[Machine] of int: work = [-1, 0, 1, 2];` + items,
	}
}

func TestFixedValuesInParametersAndOutput(t *testing.T) {
	t.Parallel()
	c := oracle.CatalogScheduling()
	calls := publicCalls(c)
	items := "var Machine: vm; var 1..9: vx; var opt 1..9: ox; constraint vm = Press /\\ vx = 2 /\\ absent(ox);\n"
	for i, call := range calls {
		const tuples = `["tuple %s%d \(card(Saw..m)) \(x) \(y)\n" | m in Machine, x, y in 0..11 where %s]`
		items += fmt.Sprintf("array[int] of string: lines%d = "+tuples+";\n", i, "parameter", i, call.on("m", "x", "y"))
		items += fmt.Sprintf("output lines%d ++ "+tuples+";\n", i, "output", i, call.on("m", "x + fix(vx) - 2", "y"))
		items += fmt.Sprintf(`output ["tuple absent%d 0 0 0\n" | once in 1..1 where fix(%s)];`, i, call.on("vm", "ox", "vx"))
	}
	onBothVersions(t, enumModel(t, c, items), func(t *testing.T, got map[string][][3]int64) {
		for i, call := range calls {
			assert.Equal(t, call.want, got[fmt.Sprint("parameter", i)], call.text)
			assert.Equal(t, call.want, got[fmt.Sprint("output", i)], call.text)
			assert.Len(t, got[fmt.Sprint("absent", i)], 1, call.text)
		}
	})
}

// Each solution is of one call: on plain variables, or on optional ones of which the
// one that "gone" counts to is absent.
func TestEnumsAndOptionalVariables(t *testing.T) {
	t.Parallel()
	c := oracle.CatalogScheduling()
	calls := publicCalls(c)
	items := fmt.Sprintf(`var 0..%d: call; var bool: optional; var 0..3: gone; var Machine: m; var 1..10: x; var 1..10: y;
		var opt Machine: om; var opt 1..10: ox; var opt 1..10: oy;
		constraint if gone = 1 then absent(om) else occurs(om) /\ deopt(om) = m endif;
		constraint if gone = 2 then absent(ox) else occurs(ox) /\ deopt(ox) = x endif;
		constraint if gone = 3 then absent(oy) else occurs(oy) /\ deopt(oy) = y endif;
		constraint gone > 0 -> optional /\ m = Saw /\ x = 9 /\ y = 2;
		output ["tuple \(call)-\(optional)-\(gone) \(card(Saw..fix(m))) \(x) \(y)\n"];`, len(calls)-1)
	for i, call := range calls {
		machine := "om"
		if strings.Contains(call.text, "crew") {
			machine = "m"
			items += fmt.Sprintf("constraint call = %d -> gone != 1;\n", i)
		}
		items += fmt.Sprintf("constraint call = %d /\\ not optional -> %s;\n", i, call.on("m", "x", "y"))
		items += fmt.Sprintf("constraint call = %d /\\ optional -> %s;\n", i, call.on(machine, "ox", "oy"))
	}
	onBothVersions(t, enumModel(t, c, items), func(t *testing.T, got map[string][][3]int64) {
		for i, call := range calls {
			assert.Equal(t, call.want, got[fmt.Sprint(i, "-false-0")], call.text)
			assert.Equal(t, call.want, got[fmt.Sprint(i, "-true-0")], call.text)
			assert.Len(t, got[fmt.Sprint(i, "-true-2")], 1, call.text)
			assert.Len(t, got[fmt.Sprint(i, "-true-3")], 1, call.text)
			if !strings.Contains(call.text, "crew") {
				assert.Len(t, got[fmt.Sprint(i, "-true-1")], 1, call.text)
			}
		}
	})
}

func TestMisuseIsNamed(t *testing.T) {
	t.Parallel()
	library := conformance.Emitted(t, "minizinc", oracle.Catalog(), emit.Options{})
	messages := map[string]string{
		"calendar_task(m, [1, 2], x, y)":                     "work has no entry for the machines 3..4",
		"calendar_task(m, [1, 2], [3], x, y)":                "there are 2 machines but 1 entries",
		"calendar_task(m, [], [3], x, y)":                    "there are 0 machines but 1 entries",
		"calendar_crew_task([2, 2], [m = 1, true], 1, x, y)": "are not distinct",
		"calendar([m], [x], [y], [2])":                       "each flagend must be 0 or 1",
	}
	harness.Gecode.Require(t)
	for constraint, message := range messages {
		model := `include "calendar.mzn"; var 1..4: m; var 1..9: x; var 1..9: y; constraint ` + constraint + ";"
		cmd := exec.CommandContext(t.Context(), "minizinc", "--solver", "gecode", "model.mzn")
		cmd.Dir = harness.Folder(t, map[string]string{"calendar.mzn": library, "model.mzn": model})
		output, err := cmd.CombinedOutput()
		require.Error(t, err, constraint)
		assert.Contains(t, string(output), message)
	}
}
