// Package tabular writes rows for people, as aligned text, and for programs,
// as JSON lines or CSV. Whatever a cell holds stays text in each of them.
package tabular

import (
	"bufio"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"strconv"

	"github.com/rbm-arena/rbm/arena/internal/game"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// The values of --format.
const (
	FormatTable = "table"
	FormatJSONL = "jsonl"
	FormatCSV   = "csv"
)

// Records writes records with fixed fields as JSON lines, as CSV with a header, or as a plain table.
type Records struct {
	out    *bufio.Writer
	csv    *csv.Writer // set in FormatCSV
	table  *Table      // set in FormatTable
	fields []string
	err    error
}

// NewRecords starts a stream. In FormatTable, call Flush only at its end.
func NewRecords(w io.Writer, format string, fields ...string) *Records {
	r := &Records{out: bufio.NewWriter(w), fields: fields}
	switch format {
	case FormatCSV:
		r.csv = csv.NewWriter(r.out)
		r.err = r.csv.Write(fields)
	case FormatTable:
		r.table = NewTable(fields...)
	}
	return r
}

// Write adds a record with one value for each field. nil is null or an empty
// cell; in CSV, a list is a cell of JSON. Flush reports any error.
func (r *Records) Write(values ...any) {
	if r.err != nil {
		return
	}
	if r.table != nil {
		r.table.Add(values...)
		return
	}
	if r.csv != nil {
		cells := make([]string, len(values))
		for i, value := range values {
			cells[i] = r.cell(value)
		}
		r.keep(r.csv.Write(cells))
		return
	}
	line := []byte{'{'}
	for i, value := range values {
		line = append(strconv.AppendQuote(line, r.fields[i]), ':')
		line = append(append(line, r.json(value)...), ',')
	}
	line[len(line)-1] = '}'
	_, err := r.out.Write(append(line, '\n'))
	r.keep(err)
}

// Flush writes out what is buffered and returns the first error so far.
func (r *Records) Flush() error {
	if r.csv != nil {
		r.csv.Flush()
		r.keep(r.csv.Error())
	}
	if r.table != nil {
		r.keep(r.table.Write(r.out))
	}
	r.keep(r.out.Flush())
	return r.err
}

func (r *Records) keep(err error) {
	if r.err == nil {
		r.err = err
	}
}

func (r *Records) cell(value any) string {
	switch value := value.(type) {
	case nil:
		return ""
	case string:
		return safetext.CSV(value)
	case int:
		return strconv.Itoa(value)
	case game.Amount:
		return value.String()
	case float64:
		return strconv.FormatFloat(value, 'f', -1, 64)
	default:
		return string(r.json(value))
	}
}

// json also escapes DEL, C1 and bidi controls, which encoding/json lets through to a terminal.
func (r *Records) json(value any) []byte {
	encoded, err := json.Marshal(value)
	r.keep(err)
	var safe []byte
	for _, c := range string(encoded) {
		if c >= 0x7f && c <= 0xffff && !strconv.IsGraphic(c) {
			safe = fmt.Appendf(safe, `\u%04x`, c)
		} else {
			safe = append(safe, string(c)...)
		}
	}
	return safe
}
