package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/caldag/caldag/compile/input/internal/sheet"
	"github.com/caldag/caldag/compile/source"
)

// A WorksheetError reports a workbook in which one worksheet has to be chosen.
type WorksheetError struct {
	Problem string
	Names   []string
}

func (e *WorksheetError) Error() string {
	return fmt.Sprintf("%s; set sheet to one of %s", e.Problem, quoteAll(e.Names))
}

func quoteAll(names []string) string {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = strconv.Quote(name)
	}
	return strings.Join(quoted, ", ")
}

func findInWorkbook(file *source.File, request Request) (*header, error) {
	book, err := sheet.OpenWorkbook(file)
	if err != nil {
		return nil, err
	}
	names := book.Worksheets()
	if len(names) == 0 {
		return nil, file.ErrorOnLine(0, "the workbook has no sheet; open it and save it again")
	}
	if request.Worksheet == "" {
		return onlyTable(file, book, request)
	}
	i := slices.IndexFunc(names, func(name string) bool {
		return strings.EqualFold(strings.TrimSpace(name), strings.TrimSpace(request.Worksheet))
	})
	if i < 0 {
		return nil, file.ErrorOnLine(0, "%w", &WorksheetError{Problem: fmt.Sprintf("there is no sheet %q", request.Worksheet), Names: names})
	}
	sheets, err := book.Sheets(names[i])
	return bestHeader(sheets, request), err
}

// onlyTable returns the one worksheet that is understood, or else the nearest miss.
func onlyTable(file *source.File, book *sheet.Workbook, request Request) (*header, error) {
	var best *header
	var filled, understood []string
	for _, name := range book.Worksheets() {
		sheets, err := book.Sheets(name)
		if err != nil {
			return nil, err
		}
		h := bestHeader(sheets, request)
		if h == nil {
			continue
		}
		filled = append(filled, name)
		if book.IsHidden(name) {
			continue
		}
		if h.isComplete() {
			understood = append(understood, name)
		}
		if best == nil || h.score() > best.score() {
			best = h
		}
	}
	if len(understood) > 1 {
		return nil, file.ErrorOnLine(0, "%w", &WorksheetError{Problem: "several sheets hold a table", Names: understood})
	}
	if len(understood) == 1 && len(filled) > 1 {
		others := slices.DeleteFunc(filled, func(name string) bool { return name == best.Worksheet })
		request.Warn(file.ErrorOnLine(0, "only the sheet %q is read, not %s; set sheet to choose", best.Worksheet, quoteAll(others)).Error())
	}
	return best, nil
}
