package input

import (
	"strconv"
	"strings"
	"time"

	"github.com/rbm-arena/rbm/arena/internal/source/input/xlsx"
)

// Typed is Row for a format that has types. A cell of a text becomes a number or a date if it plainly is one,
// with a format that shows the same digits. So 007, a long id and 01/02/2024 stay text.
func (r *Rows) Typed(item int) []xlsx.Cell {
	cells := r.Row(item)
	if text, ok := r.source.(*textRows); ok {
		if r.typist == nil {
			r.typist = &typist{mark: text.decimalMark(r.Form.Delimiter), formats: map[string]*xlsx.Format{}}
		}
		for i := range cells {
			r.typist.retype(&cells[i])
		}
	}
	return cells
}

// decimalMark goes by the numbers that have only one reading. It returns "" if 1.234 could mean either.
func (r *textRows) decimalMark(delimiter byte) string {
	points, commas := 0, 0
	for i := 1; i < len(r.cellEnds); i++ {
		if cell := r.text[r.cellEnds[i-1]:r.cellEnds[i]]; startsLikeNumber(string(cell[:min(1, len(cell))])) {
			_, _, withPoint := parseNumber(string(cell), ".")
			_, _, withComma := parseNumber(string(cell), ",")
			if withPoint && !withComma {
				points++
			} else if withComma && !withPoint {
				commas++
			}
		}
	}
	switch {
	case commas > points, commas > 0 && delimiter == ';':
		return ","
	case points > 0 || delimiter != ';':
		return "."
	}
	return ""
}

func startsLikeNumber(text string) bool { return countDigits(text) > 0 || strings.HasPrefix(text, "-") }

type typist struct {
	mark    string
	formats map[string]*xlsx.Format // by code
}

func (t *typist) retype(cell *xlsx.Cell) {
	switch {
	case cell.Text == "TRUE":
		cell.Kind, cell.Number = xlsx.Truth, 1
	case cell.Text == "FALSE":
		cell.Kind = xlsx.Truth
	case startsLikeNumber(cell.Text):
		x, code, ok := parseNumber(cell.Text, t.mark)
		if !ok {
			x, code, ok = parseDate(cell.Text)
		}
		if !ok {
			return
		}
		if code != "" && t.formats[code] == nil {
			t.formats[code] = &xlsx.Format{Code: code}
		}
		cell.Kind, cell.Number, cell.Format = xlsx.Number, x, t.formats[code]
	}
}

// parseNumber reads a number such as -1,234.50 or 5%, and returns the code of the format that shows it so.
func parseNumber(text, mark string) (x float64, code string, ok bool) {
	const exactDigits, shownInFull = 15, 11 // by a spreadsheet, and by its general format
	unsigned, negative := strings.CutPrefix(text, "-")
	whole, percent := strings.CutSuffix(unsigned, "%")
	fraction, hasMark := "", false
	if mark != "" {
		whole, fraction, hasMark = strings.Cut(whole, mark)
		if plain, grouped := withoutGroups(whole, mark); grouped {
			whole, code = plain, "#,##"
		}
	}
	digits := whole + fraction
	if whole == "" || countDigits(digits) < len(digits) || hasMark && fraction == "" || len(whole) > 1 && whole[0] == '0' || len(digits) > 2*exactDigits {
		return 0, "", false
	}
	x, _ = strconv.ParseFloat(whole+"."+fraction, 64)
	switch significant := len(strings.TrimLeft(digits, "0")); {
	case negative && significant == 0:
		return 0, "", false
	case significant > exactDigits: // only a computed number may have more, as it loses none that mean anything
		if percent || !hasMark || strconv.FormatFloat(x, 'f', -1, 64) != whole+"."+fraction {
			return 0, "", false
		}
		code = ""
	case hasMark:
		code += "0." + strings.Repeat("0", len(fraction))
	case code != "" || percent || significant > shownInFull:
		code += "0"
	}
	if percent {
		x, _ = strconv.ParseFloat(whole+"."+fraction+"e-2", 64)
		code += "%"
	}
	if negative {
		x = -x
	}
	return x, code, true
}

// withoutGroups removes the sign that parts thousands, which is the one that is not the decimal mark.
func withoutGroups(whole, mark string) (string, bool) {
	groups := strings.Split(whole, strings.Trim(".,", mark))
	for i, group := range groups {
		if len(groups) == 1 || group == "" || len(group) > 3 || i > 0 && len(group) < 3 {
			return whole, false
		}
	}
	return strings.Join(groups, ""), true
}

// parseDate knows the forms that mean the same in every country.
func parseDate(text string) (x float64, code string, ok bool) {
	for _, form := range [...][2]string{
		{"2006-01-02", "yyyy-mm-dd"}, {"2006-01-02 15:04", "yyyy-mm-dd hh:mm"}, {"2006-01-02 15:04:05", "yyyy-mm-dd hh:mm:ss"},
		{"2006-01-02T15:04:05", `yyyy-mm-dd"T"hh:mm:ss`}, {"15:04", "hh:mm"}, {"15:04:05", "hh:mm:ss"},
		{"02.01.2006", `dd\.mm\.yyyy`}, {"02.01.2006 15:04", `dd\.mm\.yyyy hh:mm`}, {"02.01.2006 15:04:05", `dd\.mm\.yyyy hh:mm:ss`},
	} {
		if len(text) != len(form[0]) {
			continue
		}
		if moment, err := time.Parse(form[0], text); err == nil && moment.Format(form[0]) == text && (moment.Year() > 1900 || form[1][0] == 'h') {
			return xlsx.Serial(moment, false), form[1], true
		}
	}
	return 0, "", false
}
