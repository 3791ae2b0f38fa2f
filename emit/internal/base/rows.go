package base

import (
	"iter"
	"slices"
	"strconv"
	"sync"
)

// A Table yields rows of numbers, all of one length. A row is valid until the next
// one is yielded.
type Table = iter.Seq[[]int64]

// A batch is rows that are being turned into text.
type batch struct {
	values     []int64
	width      int // values in a row
	text       []byte
	formatting sync.WaitGroup
}

// rows writes a table. Formatting numbers is most of the cost of a large file, so a
// few batches take turns at it in the background.
func (j *Job) rows(before, separator, after string, rows Table) string {
	const (
		valuesPerBatch = 1 << 15
		inTurn         = 4
	)
	var batches [inTurn]batch
	turn := 0
	filling := &batches[turn]
	rotate := func() {
		full := filling
		full.formatting.Go(func() { full.format(before, separator, after) })
		turn = (turn + 1) % inTurn
		filling = &batches[turn]
		filling.formatting.Wait()
		_, _ = j.Out.Write(filling.text)
		filling.values = filling.values[:0]
	}
	for values := range rows {
		filling.values = append(filling.values, values...)
		filling.width = len(values)
		if len(filling.values) >= valuesPerBatch {
			rotate()
		}
	}
	for range inTurn {
		rotate()
	}
	return ""
}

func (b *batch) format(before, separator, after string) {
	text := b.text[:0]
	for values := range slices.Chunk(b.values, max(b.width, 1)) {
		text = appendRow(text, before, separator, after, values)
	}
	b.text = text
}

// Row writes values with a separator between them, without allocating.
func (j *Job) Row(before, separator, after string, values ...int64) {
	_, _ = j.Out.Write(appendRow(j.Out.AvailableBuffer(), before, separator, after, values))
}

func appendRow(text []byte, before, separator, after string, values []int64) []byte {
	text = append(text, before...)
	for i, value := range values {
		if i > 0 {
			text = append(text, separator...)
		}
		text = strconv.AppendInt(text, value, 10)
	}
	return append(text, after...)
}
