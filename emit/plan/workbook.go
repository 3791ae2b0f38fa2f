package plan

import (
	"errors"
	"io"
	"time"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/caldag/caldag/compile"
	"github.com/caldag/caldag/compile/orders"
)

// WriteWorkbook writes the rows of [WriteCSV] to the sheet Plan of an .xlsx file, and
// when each job is done to the sheet Jobs. Names are text, and times are date cells.
// A time that the clock shows twice is text with its offset, which no cell can hold.
func WriteWorkbook(w io.Writer, calendar *compile.Calendar, tasks []compile.Task, jobs []orders.Outcome) (err error) {
	book := workbook{File: excelize.NewFile(), clock: calendar.Clock}
	defer func() { err = errors.Join(err, book.Close()) }()
	if err := book.prepare(); err != nil {
		return err
	}
	if err := book.fill("Plan", headings, book.taskRows(calendar.Machines, tasks)); err != nil {
		return err
	}
	if err := book.fill("Jobs", []string{"Job", "Done", "Due", "Late"}, book.jobRows(jobs)); err != nil {
		return err
	}
	return book.Write(w)
}

type workbook struct {
	*excelize.File
	clock *compile.Clock

	heading, text, minutes, seconds int // styles
}

func (b *workbook) prepare() error {
	const textFormat = 49 // keeps a name text when it is edited
	var errs [6]error
	b.heading, errs[0] = b.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	b.text, errs[1] = b.NewStyle(&excelize.Style{NumFmt: textFormat})
	b.minutes, errs[2] = b.NewStyle(&excelize.Style{CustomNumFmt: new("yyyy-mm-dd hh:mm")})
	b.seconds, errs[3] = b.NewStyle(&excelize.Style{CustomNumFmt: new("yyyy-mm-dd hh:mm:ss")})
	errs[4] = b.SetSheetName("Sheet1", "Plan")
	_, errs[5] = b.NewSheet("Jobs")
	return errors.Join(errs[:]...)
}

func (b *workbook) taskRows(machines []compile.Machine, tasks []compile.Task) [][]any {
	names := newNames(machines)
	var rows [][]any
	for _, task := range tasks {
		rows = append(rows, []any{
			b.name(task.Job), b.name(task.Name), b.name(names.of(task.Machines())),
			b.date(task.Start), b.date(task.End), b.length(task.Work),
		})
	}
	return rows
}

func (b *workbook) jobRows(jobs []orders.Outcome) [][]any {
	var rows [][]any
	for _, job := range jobs {
		row := []any{b.name(job.Name), nil, nil, nil}
		if job.End != nil {
			row[1] = b.date(*job.End)
		}
		if job.Due != nil {
			row[2] = b.date(*job.Due)
		}
		if job.Late > 0 {
			row[3] = b.length(job.Late)
		}
		rows = append(rows, row)
	}
	return rows
}

func (b *workbook) name(text string) excelize.Cell {
	return excelize.Cell{StyleID: b.text, Value: guard(text, guarded)}
}

func (b *workbook) length(dates int64) any {
	if b.clock == nil {
		return dates
	}
	return b.clock.FormatLength(dates)
}

func (b *workbook) date(date int64) any {
	if b.clock == nil {
		return date
	}
	text := formatDate(b.clock, date)
	for layout, style := range map[string]int{"2006-01-02 15:04": b.minutes, time.DateTime: b.seconds} {
		reading, err := time.Parse(layout, text)
		if err == nil && reading.Year() > 1902 { // a smaller serial number passes for a length
			return excelize.Cell{StyleID: style, Value: reading}
		}
	}
	return text
}

// fill writes a sheet whose headings stay in view.
func (b *workbook) fill(sheet string, headings []string, rows [][]any) error {
	stream, err := b.NewStreamWriter(sheet)
	if err != nil {
		return err
	}
	var header []any
	for column, heading := range headings {
		header = append(header, excelize.Cell{StyleID: b.heading, Value: heading})
		if err := stream.SetColWidth(column+1, column+1, widthOf(rows, column)); err != nil {
			return err
		}
	}
	if err := stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}); err != nil {
		return err
	}
	for i, row := range append([][]any{header}, rows...) {
		first, err := excelize.CoordinatesToCellName(1, i+1)
		if err != nil {
			return err
		}
		if err := stream.SetRow(first, row); err != nil {
			return err
		}
	}
	return stream.Flush()
}

// widthOf is in characters. A date that does not fit would show as ####.
func widthOf(rows [][]any, column int) float64 {
	const narrowest, widest, margin = 10, 50, 2
	width := narrowest
	for _, row := range rows {
		value := row[column]
		if cell, styled := value.(excelize.Cell); styled {
			value = cell.Value
		}
		switch value := value.(type) {
		case string:
			width = max(width, utf8.RuneCountInString(value))
		case time.Time:
			width = max(width, len(time.DateTime))
		}
	}
	return float64(min(width, widest) + margin)
}
