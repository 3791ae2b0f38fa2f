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
	text       []byte
	formatting sync.WaitGroup
}

// rows writes a table. Formatting numbers is most of the cost of a large file, so a
// few batches take turns at it in the background.
func (j *Job) rows(before, separator, after string, rows Table) string {
	const valuesPerBatch, inTurn = 1 << 15, 4
	var batches [inTurn]batch
	b, turn, width := &batches[0], 0, 1
	rotate := func() {
		full, width := b, width
		full.formatting.Go(func() {
			text := full.text[:0]
			for values := range slices.Chunk(full.values, width) {
				text = appendRow(text, before, separator, after, values)
			}
			full.text = text
		})
		turn++
		b = &batches[turn%inTurn]
		b.formatting.Wait()
		_, _ = j.Out.Write(b.text)
		b.values = b.values[:0]
	}
	for values := range rows {
		b.values = append(b.values, values...)
		width = len(values)
		if len(b.values) >= valuesPerBatch {
			rotate()
		}
	}
	for range inTurn {
		rotate()
	}
	return ""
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
