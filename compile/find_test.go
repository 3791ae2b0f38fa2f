package compile_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/caldag/caldag/compile"
)

func TestFinder(t *testing.T) {
	finder := compile.NewFinder([]compile.Machine{
		{ID: 7, Name: "Ann"}, {ID: 1, Name: "press"}, {ID: 2, Name: "cut+fold"}, {ID: 3, Name: "Meier, Jo"},
		{ID: 4, Name: "saw"}, {ID: 5, Name: "Saw"}, {ID: -1, Name: "400"}, {ID: 9, Name: "1"},
	})
	for list, want := range map[string][]int64{
		"press,ann":      {1, 7},
		" PRESS + ann ":  {1, 7},
		"1+7,-1":         {1, 7, -1},
		"cut+fold,press": {2, 1},
		"Meier, Jo":      {3},
		"2..4+400":       {2, 3, 4, -1},
		"Saw+saw":        {5, 4},
	} {
		ids, err := finder.Crew(list)
		assert.NoError(t, err, list)
		assert.Equal(t, want, ids, list)
	}
	for list, want := range map[string]string{
		"press+bob": `there is no machine "bob"; use one of: -1 ("400"), 1 ("press")`,
		"press,":    `there is no machine ""`,
		"press+1":   "machine 1 is in the crew twice",
		"SAW":       `"SAW" fits 2 machines; give one id`,
	} {
		_, err := finder.Crew(list)
		assert.ErrorContains(t, err, want)
	}
	ids, err := finder.Machines("saw,8..9223372036854775807")
	assert.NoError(t, err)
	assert.Equal(t, []int64{4, 5, 9}, ids)
	_, err = finder.Machine("1..2")
	assert.ErrorContains(t, err, "fits 2 machines")
}
