package input_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"
)

// tuesday is the day number of 4 May 2027 in the 1900 system.
const tuesday = 46511.0

type book struct {
	*excelize.File
	t testing.TB
}

// A styledCell has a built-in format's number, or the code of a custom one.
type styledCell struct {
	value, format any
}

func styled(value, format any) styledCell { return styledCell{value: value, format: format} }

func workbook(t testing.TB, fill func(*book)) string {
	b := &book{File: excelize.NewFile(), t: t}
	fill(b)
	saved, err := b.WriteToBuffer()
	require.NoError(t, err)
	return saved.String()
}

func (b *book) rows(sheet string, rows ...[]any) {
	_, err := b.NewSheet(sheet)
	require.NoError(b.t, err)
	for y, row := range rows {
		for x, value := range row {
			b.set(sheet, fmt.Sprintf("%c%d", 'A'+x, y+1), value)
		}
	}
}

func (b *book) set(sheet, name string, value any) {
	cell, hasFormat := value.(styledCell)
	if !hasFormat {
		require.NoError(b.t, b.SetCellValue(sheet, name, value))
		return
	}
	var style excelize.Style
	switch format := cell.format.(type) {
	case int:
		style.NumFmt = format
	case string:
		style.CustomNumFmt = &format
	}
	id, err := b.NewStyle(&style)
	require.NoError(b.t, err)
	require.NoError(b.t, b.SetCellValue(sheet, name, cell.value))
	require.NoError(b.t, b.SetCellStyle(sheet, name, name, id))
}

func xlsx(t *testing.T, fill func(*book)) *reading {
	return &reading{name: "a.xlsx", text: workbook(t, fill), options: week}
}

func TestCellsOfAWorkbook(t *testing.T) {
	const (
		morning = "Tue 10:00-Tue 14:00"
		ten     = .41666666666
		two     = .58333333333
	)
	span := []any{"Asset", "Down", "Up"}
	for name, c := range map[string]struct {
		header, row []any
		want        string
	}{
		"inexact fractions":  {header: span, row: []any{"saw", styled(tuesday+ten, 22), styled(tuesday+two, "dd.mm.yyyy hh:mm")}, want: morning},
		"hidden times":       {header: span, row: []any{"saw", styled(tuesday+ten, 14), styled(tuesday+two, "[$-409]mmmm d;@")}, want: morning},
		"days are included":  {header: span, row: []any{"saw", styled(tuesday, 14), styled(tuesday+1, `d "this" mmm`)}, want: "Tue 00:00-Thu 00:00"},
		"midnight excluded":  {header: span, row: []any{"saw", styled(tuesday, 22), styled(tuesday+1, 22)}, want: "Tue 00:00-Wed 00:00"},
		"text dates":         {header: span, row: []any{"saw", "4 May 2027 10:00", styled("04.05.2027 14:00", 14)}, want: morning},
		"time cells":         {header: []any{"Asset", "Date", "From", "To"}, row: []any{7, styled(tuesday, 15), styled(ten, 20), styled(two, "h:mm AM/PM")}, want: morning},
		"digits as text":     {header: []any{"Asset", "Date", "From", "To"}, row: []any{7, styled(tuesday, 15), styled("1000", 20), styled("1400", 20)}, want: morning},
		"until midnight":     {header: []any{"Asset", "Date", "From", "To"}, row: []any{7, styled(tuesday, 15), styled(ten, 20), styled(1, 20)}, want: "Tue 10:00-Wed 00:00"},
		"elapsed time":       {header: []any{"Asset", "Start", "Duration"}, row: []any{"saw", styled(tuesday+ten, 22), styled(1.5, "[h]:mm")}, want: "Tue 10:00-Wed 22:00"},
		"a number with unit": {header: []any{"Asset", "Start", "Hours"}, row: []any{"saw", styled(tuesday+ten, 22), styled(4, `[Red]0.0 "hours"`)}, want: morning},
		"a Boolean":          {header: []any{"Asset", "Date", "Crossable"}, row: []any{"saw", styled(tuesday, 14), false}, want: "!Tue 00:00-Wed 00:00"},
	} {
		r := xlsx(t, func(b *book) { b.rows("Sheet1", []any{"Stops in May"}, nil, c.header, c.row) })
		assert.Equal(t, c.want, stopsOf(r.result(t)), name)
		assert.Empty(t, r.warnings, name)
	}
}

func TestDatesFrom1904(t *testing.T) {
	r := xlsx(t, func(b *book) {
		require.NoError(t, b.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: new(true)}))
		b.rows("Sheet1", []any{"Asset", "Date", "From", "To"}, []any{"saw", styled(tuesday-1462, 14), styled(0.25, 20), styled(0.5, 20)})
	})
	r.name = "standard input"
	assert.Equal(t, "Tue 06:00-Tue 12:00", stopsOf(r.result(t)))
}

func TestMergedCells(t *testing.T) {
	r := xlsx(t, func(b *book) {
		b.rows("Sheet1", []any{"Shifts"}, []any{"Machine", "Mon", "Tue", "Wed"}, []any{"saw", "6-14"}, []any{nil, nil, nil, "8-12"}, []any{"Subject to change"})
		for _, corners := range [][2]string{{"A1", "D1"}, {"B3", "C3"}, {"A3", "A4"}, {"A5", "D5"}} {
			require.NoError(t, b.MergeCell("Sheet1", corners[0], corners[1]))
		}
	})
	assert.Equal(t, "Mon 06:00-Mon 14:00, Tue 06:00-Tue 14:00, Wed 08:00-Wed 12:00", shiftsOf(r.result(t)))
	assertWarnings(t, r.warnings, `a.xlsx:5: sheet "Sheet1": the row "Subject to change" is merged across the columns`)
}

func TestChoiceOfSheet(t *testing.T) {
	header := []any{"Asset", "Date"}
	r := xlsx(t, func(b *book) {
		b.rows("Sheet1", []any{"Read me first"})
		b.rows("May", header, []any{"saw", "2027-05-04"})
	})
	assert.Equal(t, "Tue 00:00-Wed 00:00", stopsOf(r.result(t)))
	assertWarnings(t, r.warnings, `a.xlsx: only the sheet "May" is read, not "Sheet1"`)

	r = xlsx(t, func(b *book) {
		b.rows("Sheet1", []any{"Asset", "Reported at", "Fixed at"}, []any{"saw", "2027-05-06", "2027-05-06"})
		b.rows("May", header, []any{"saw", "2027-05-04"})
	})
	assert.Equal(t, "Tue 00:00-Wed 00:00", stopsOf(r.result(t)), "plain headings win")
	assertWarnings(t, r.warnings, `the one with the plainest headings is read: "May"`)

	r = xlsx(t, func(b *book) {
		b.rows("April", header, []any{"saw", "2027-04-04"})
		b.rows("May", header, []any{"saw", "2027-05-04"})
	})
	_, err := r.calendar()
	assert.EqualError(t, err, `a.xlsx: several sheets hold a table; set sheet to one of "April", "May"`)
	r.options.Sheet = "June"
	_, err = r.calendar()
	assert.ErrorContains(t, err, `there is no sheet "June"; set sheet to one of "Sheet1", "April", "May"`)

	document := reading{
		name:   "a.yaml",
		text:   weekInYAML + "machines: [{name: saw, closed: [{xlsx: a.xlsx, sheet: may}]}]",
		others: map[string]string{"a.xlsx": r.text},
	}
	assert.Equal(t, "Tue 00:00-Wed 00:00", stopsOf(document.result(t)))
}

func TestWorkbooksThatAreRefused(t *testing.T) {
	var bomb bytes.Buffer
	archive := zip.NewWriter(&bomb)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", Method: zip.Deflate, UncompressedSize64: 1<<30 + 1})
	require.NoError(t, err)
	require.NoError(t, archive.Close())

	wide := workbook(t, func(b *book) {
		stream, err := b.NewStreamWriter("Sheet1")
		require.NoError(t, err)
		for row := 1; row <= 400; row++ {
			require.NoError(t, stream.SetRow(fmt.Sprintf("XFD%d", row), []any{1}))
		}
		require.NoError(t, stream.Flush())
	})
	uncomputed := workbook(t, func(b *book) {
		b.rows("Sheet1", []any{"Asset", "Date", "Reason"}, []any{"saw", nil, "oil"})
		require.NoError(t, b.SetCellFormula("Sheet1", "B2", "TODAY()"))
	})
	for want, text := range map[string]string{
		"a.xlsx: the workbook unpacks to more than 1 GiB":             bomb.String(),
		"a.xlsx: the workbook spans more than 5 million cells":        wide,
		"a.xlsx: the workbook is damaged":                             uncomputed[:len(uncomputed)-10],
		`column "Date" has a formula without a value: =TODAY(); open`: uncomputed,
		"a.xlsx: this is an old Office file":                          "\xD0\xCF\x11\xE0\xA1\xB1",
	} {
		_, err := (&reading{name: "a.xlsx", text: text, options: week}).calendar()
		assert.ErrorContains(t, err, want)
	}
}
