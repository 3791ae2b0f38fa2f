package sheet

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/caldag/caldag/compile/internal/memory"
	"github.com/caldag/caldag/compile/source"
)

// MaxCells bounds a workbook, since it is held in memory cell by cell.
const MaxCells = 5_000_000

var (
	errUnpacked = errors.New("the workbook unpacks to more than 1 GiB; save the sheet that you need as CSV")
	errCells    = errors.New("the workbook spans more than 5 million cells; save the sheet that you need as CSV")
)

// A Workbook is an open .xlsx file. Its parts are read here, in one pass each, since
// excelize searches the merged ranges for every cell, and hides whether a style is a
// cell's own.
type Workbook struct {
	file       *source.File
	parts      map[string]*zip.File // by path in lower case
	worksheets []worksheet
	texts      []string // that cells share
	styles     []style
	is1904     bool
	isStale    bool // its writer asks for all formulas to be calculated when it is opened

	cells int // spanned so far
	meter memory.Meter
}

type worksheet struct {
	name, part string
	isHidden   bool
}

// OpenWorkbook checks the size of a workbook before it unpacks it. Nothing is put on
// disk, so there is nothing to close.
func OpenWorkbook(file *source.File) (*Workbook, error) {
	w := &Workbook{file: file, parts: map[string]*zip.File{}}
	if err := w.open(); err != nil {
		return nil, file.ErrorOnLine(0, "%w", err)
	}
	return w, nil
}

func damaged(cause any) error {
	return fmt.Errorf("the workbook is damaged (%.200v); open it and save it again, or save it as CSV", cause)
}

func (w *Workbook) open() error {
	archive, err := zip.NewReader(bytes.NewReader(w.file.Text), int64(len(w.file.Text)))
	if err != nil {
		return damaged(err)
	}
	var unpacked uint64
	for _, part := range archive.File {
		unpacked += min(part.UncompressedSize64, source.MaxBytes+1)
		w.parts[partKey(part.Name)] = part
	}
	if unpacked > source.MaxBytes {
		return errUnpacked
	}
	if err := memory.Check(int64(unpacked), memory.XMLByte); err != nil {
		return err
	}
	if err := errors.Join(w.readIndex(), w.readTexts(), w.readStyles()); err != nil {
		return damaged(err)
	}
	return nil
}

func partKey(name string) string {
	return strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "/"))
}

// decoder reads a part that is absent as an empty one.
func (w *Workbook) decoder(name string) (*xml.Decoder, error) {
	var text io.Reader = strings.NewReader("<absent/>")
	if part := w.parts[partKey(name)]; part != nil {
		unpacked, err := part.Open()
		if err != nil {
			return nil, err
		}
		text = unpacked
	}
	decoder := xml.NewDecoder(text)
	decoder.CharsetReader = func(charset string, text io.Reader) (io.Reader, error) {
		scheme, err := htmlindex.Get(charset)
		if err != nil {
			return nil, err
		}
		return scheme.NewDecoder().Reader(text), nil
	}
	return decoder, nil
}

func (w *Workbook) decode(name string, into any) error {
	decoder, err := w.decoder(name)
	if err != nil {
		return err
	}
	return decoder.Decode(into)
}

// readIndex reads the workbook's settings, and finds the part of each worksheet.
func (w *Workbook) readIndex() error {
	var index struct {
		Properties struct {
			Is1904 bool `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Calculation struct {
			IsStale bool `xml:"fullCalcOnLoad,attr"`
		} `xml:"calcPr"`
		Sheets []struct {
			Name  string `xml:"name,attr"`
			State string `xml:"state,attr"`
			Link  string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	var links struct {
		All []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:"Target,attr"`
		} `xml:"Relationship"`
	}
	err := errors.Join(w.decode("xl/workbook.xml", &index), w.decode("xl/_rels/workbook.xml.rels", &links))
	w.is1904, w.isStale = index.Properties.Is1904, index.Calculation.IsStale
	targets := map[string]string{}
	for _, link := range links.All {
		targets[link.ID] = link.Target
	}
	for _, s := range index.Sheets {
		part := strings.ReplaceAll(targets[s.Link], `\`, "/")
		if !path.IsAbs(part) && !strings.HasPrefix(part, "xl/") {
			part = path.Join("xl", part)
		}
		w.worksheets = append(w.worksheets, worksheet{name: s.Name, part: part, isHidden: s.State != "" && s.State != "visible"})
	}
	return err
}

func (w *Workbook) readTexts() error {
	var shared struct {
		Items []richText `xml:"si"`
	}
	err := w.decode("xl/sharedStrings.xml", &shared)
	for _, item := range shared.Items {
		w.texts = append(w.texts, item.String())
	}
	return err
}

// Worksheets returns the names in order.
func (w *Workbook) Worksheets() []string {
	var names []string
	for _, s := range w.worksheets {
		names = append(names, s.name)
	}
	return names
}

func (w *Workbook) worksheet(name string) worksheet {
	return w.worksheets[slices.IndexFunc(w.worksheets, func(s worksheet) bool { return s.name == name })]
}

// IsHidden reports whether a spreadsheet program would not show one of the worksheets.
func (w *Workbook) IsHidden(name string) bool { return w.worksheet(name).isHidden }

// Sheets returns the ways to read one of the worksheets: each of its first rows as the
// header. An empty worksheet has none.
func (w *Workbook) Sheets(name string) ([]*Sheet, error) {
	rows, err := w.rows(w.worksheet(name))
	if err != nil {
		return nil, w.file.ErrorOnLine(0, "%w", err)
	}
	var sheets []*Sheet
	for i, header := range rows[:min(len(rows), titleLines)] {
		body := rows[i+1:]
		sheets = append(sheets, &Sheet{
			File:      w.file,
			Worksheet: name,
			Above:     rows[:i:i],
			Header:    header,
			Size:      func() int { return len(body) },
			rows: func(yield func(Row, error) bool) {
				for _, row := range body {
					if !yield(row, nil) {
						return
					}
				}
			},
		})
	}
	return sheets, nil
}
