package input

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/rbm-arena/rbm/arena/internal/source/input/xlsx"
	"github.com/rbm-arena/rbm/arena/internal/text/lazy"
)

// A file of JSON lines is a table with an object for each row. Its columns are
// the keys, with a dot between those of nested objects.

// atJSONLines reports whether the first record starts as a JSON object, and no option says how else to split it.
func (s *scanner) atJSONLines(opts Options) bool {
	rest := s.peek()
	line := trim(rest[:cellEnd(rest, 0, wholeLine)])
	return opts.Delimiter == "" && (opts.Layout == "" || opts.Column != "") && (isObject(line) || objectStart().Match(line))
}

var objectStart = lazy.Regexp(`^\{\s*"[^"]*"\s*:`)

// isObject allows NaN and Infinity, which Python writes.
func isObject(line []byte) bool {
	return bytes.HasPrefix(line, []byte("{")) &&
		(json.Valid(line) || json.Valid([]byte(strings.NewReplacer("NaN", "0e0", "Infinity", "0e0").Replace(string(line)))))
}

// A jsonReader collects the items of a file of JSON lines.
type jsonReader struct {
	tally
	options            Options
	colorKey, groupKey string
	rows               *jsonRows // nil unless they are kept
}

func readJSONLines(source text, s *scanner, opts Options, notes *notices) (*File, error) {
	r := jsonReader{tally: newTally(opts, notes), options: opts}
	if opts.KeepRows {
		r.rows = &jsonRows{columns: map[string]int{}}
	}
	for s.nextRecord() {
		line, rest := s.line, s.peek()
		end := cellEnd(rest, 0, wholeLine)
		if end > maxCellBytes {
			return nil, errorAt(line, "the line is longer than the limit of %d KiB; keep only the keys that you need", maxCellBytes>>10)
		}
		if err := r.readObject(trim(rest[:end]), line); err != nil {
			return nil, err
		}
		s.finishCell(rest, end)
		s.gapBytes = 0
	}
	if s.err != nil {
		return nil, s.err
	}
	details := []string{"key " + quote(r.colorKey)}
	if r.groups != nil {
		details = append(details, "grouped by "+quote(r.groupKey))
	}
	var rows *Rows
	if kept := r.rows; kept != nil {
		rows = &Rows{source: kept, Header: kept.keys, Width: len(kept.keys), Column: kept.columns[r.colorKey], Form: source.form(s, kept.notUTF8)}
		rows.Form.JSON = true
	}
	return r.file(rows, slices.Concat(details, []string{"JSON lines"}, source.steps, s.describeComments())), nil
}

func (r *jsonReader) readObject(object []byte, line int) error {
	if !isObject(object) {
		return errorAt(line, "this line is no JSON object; write one whole object on each line, with nothing after it")
	}
	members := appendMembers(nil, "", object)
	if len(r.items) == 0 {
		if err := r.chooseKeys(members, line); err != nil {
			return err
		}
	}
	r.rows.add(object, members)
	color, err := labelAt(members, r.colorKey, line)
	if err == nil {
		_, err = r.addItem(color, line)
	}
	if err != nil || r.groups == nil {
		return err
	}
	group, err := labelAt(members, r.groupKey, line)
	if err != nil {
		return err
	}
	return r.groups.add(group, line)
}

// chooseKeys finds the keys that the options name among those of the first object.
func (r *jsonReader) chooseKeys(members []member, line int) (err error) {
	header, list := record{line: line}, []string{}
	for _, m := range members {
		header.cells, list = append(header.cells, tidy([]byte(m.key))), append(list, quote(m.key))
	}
	find := func(flag, wanted string) (string, error) {
		columns := matchingColumns(header, tidy([]byte(wanted)))
		switch number, err := strconv.Atoi(wanted); {
		case len(columns) > 0:
			return members[columns[0]].key, detector{}.refuseTwins(header, columns, choice{flag, wanted})
		case err == nil && number >= 1 && number <= len(members):
			return members[number-1].key, nil
		case len(members) == 0:
			return "", errorAt(line, "this JSON object is empty; delete the line")
		case wanted == "" && len(members) == 1:
			return members[0].key, nil
		case wanted == "":
			return "", fmt.Errorf("this looks like JSON lines; pass --column with the key that holds the color: %s", listSome(list))
		}
		return "", errorAt(line, "there is no key %s; pass %s with one of these: %s", quote(wanted), flag, listSome(list))
	}
	if r.colorKey, err = find("--column", r.options.Column); err != nil || r.groups == nil {
		return err
	}
	if r.groupKey, err = find("--group-by", r.options.GroupBy); err == nil && r.groupKey == r.colorKey {
		return errGroupedByColor
	}
	return err
}

func labelAt(members []member, key string, line int) ([]byte, error) {
	has := func(m member) bool { return m.key == key }
	i := slices.IndexFunc(members, has)
	switch {
	case i < 0:
		return nil, errorAt(line, "the object has no key %s; add it or delete the line", quote(key))
	case slices.ContainsFunc(members[i+1:], has):
		return nil, errorAt(line, "the object has the key %s twice; delete one", quote(key))
	case members[i].value[0] == '[':
		return nil, errorAt(line, "%s is a list, but a line holds one item; write an object for each", quote(key))
	}
	label := trim(jsonText(members[i].value))
	if len(label) == 0 {
		return nil, errorAt(line, "%s is null or empty; fill it in or delete the line", quote(key))
	}
	return label, nil
}

// A member is a key with a value that is no object.
type member struct {
	key   string
	value []byte // as written
}

// appendMembers takes a valid object.
func appendMembers(members []member, prefix string, object []byte) []member {
	const longestPrefix = 256 // deeper objects stay whole, so that the work is bounded
	skip := func(rest []byte) []byte { return bytes.TrimLeft(rest, " \t,:") }
	for rest := skip(object[1:]); rest[0] != '}'; {
		end := valueEnd(rest)
		key := prefix + repair(jsonText(rest[:end]))
		rest = skip(rest[end:])
		if end = valueEnd(rest); rest[0] == '{' && len(key) < longestPrefix {
			members = appendMembers(members, key+".", rest[:end])
		} else {
			members = append(members, member{key, rest[:end]})
		}
		rest = skip(rest[end:])
	}
	return members
}

// valueEnd returns the length of the valid value at the start of rest, which goes on after it.
func valueEnd(rest []byte) int {
	if rest[0] != '"' && rest[0] != '[' && rest[0] != '{' {
		return bytes.IndexAny(rest, ",} \t")
	}
	depth, inString := 0, false
	for i := 0; ; i++ {
		switch b := rest[i]; {
		case b == '\\':
			i++
		case b == '"':
			inString = !inString
		case !inString && (b == '[' || b == '{'):
			depth++
		case !inString && (b == ']' || b == '}'):
			depth--
		}
		if depth == 0 && !inString {
			return i + 1
		}
	}
}

// jsonText returns a string without its quotes, nothing for null, and any other value as it is written.
func jsonText(value []byte) []byte {
	switch {
	case value[0] == 'n':
		return nil
	case value[0] != '"':
		return value
	case bytes.IndexByte(value, '\\') < 0:
		return value[1 : len(value)-1]
	}
	var text string
	if json.Unmarshal([]byte(repair(value)), &text) != nil {
		return value
	}
	return []byte(text)
}

// jsonRows are the objects of a file, with a column for every key that any of them has.
type jsonRows struct {
	objects []string
	keys    []string
	columns map[string]int
	notUTF8 bool
}

func (r *jsonRows) add(object []byte, members []member) {
	if r == nil {
		return
	}
	text := repair(object)
	r.objects, r.notUTF8 = append(r.objects, text), r.notUTF8 || len(text) != len(object)
	for _, m := range members {
		if _, known := r.columns[m.key]; !known {
			r.columns[m.key], r.keys = len(r.keys), append(r.keys, m.key)
		}
	}
}

func (r *jsonRows) fill(cells []xlsx.Cell, item int) {
	const exactDigits = 15
	for _, m := range appendMembers(nil, "", []byte(r.objects[item])) {
		cell := xlsx.Cell{Kind: xlsx.Text, Text: string(jsonText(m.value))}
		switch x, err := strconv.ParseFloat(string(m.value), 64); {
		case m.value[0] == 't':
			cell.Kind, cell.Number = xlsx.Truth, 1
		case m.value[0] == 'f':
			cell.Kind = xlsx.Truth
		case err == nil && json.Valid(m.value) && (len(cell.Text) <= exactDigits || strings.ContainsAny(cell.Text, ".eE")): // a long id stays text
			cell.Kind, cell.Number = xlsx.Number, x
		}
		cells[r.columns[m.key]] = cell
	}
}
