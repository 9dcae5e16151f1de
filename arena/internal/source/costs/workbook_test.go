package costs

import (
	"strings"
	"testing"
)

// openpyxl wrote uncomputed.xlsx, and LibreOffice saved it again as paint-shop.xlsx.
func TestWorkbooks(t *testing.T) {
	const both, computed, uncomputed = "paint-shop.xlsx uncomputed.xlsx", "paint-shop.xlsx", "uncomputed.xlsx"
	for _, c := range []struct{ books, sheet, colors, costs, said string }{
		{both, ":Weights", "Deep Blue,Red", "0 1.625 1.25 0", `in "l"`},
		{computed, ":Changeovers", "Deep Blue,Red,White", "0 8 10 2.5 0 9 2 1.25 0", "rows from and columns to"},
		{uncomputed, ":Changeovers", "Red,White", "", "cell E7: the result of this formula was not saved"},
		{both, ":codes", "007,012", oneAndNine, "rows to and columns from"},
		{both, ":Pairs", "a,b", oneAndNine, "header on row 1"},
		{both, ":Pairs::to-from", "a,b", "0 9 1 0", `from in "to"`},
		{both, ":Split", "a,b", oneAndNine, "the direction is in doubt"},
		{both, ":Times", "a,b", "0 0.125 0.375 0", `stores times in days, so "9:00" counts as 0.375`},
		{both, ":Mixed", "a,b", "", `sheet "Mixed", row 3: "1 h" has another unit`},
		{both, "", "a,b", "", "name one after a colon"},
		{both, ":Prices", "a,b", "", `there is no sheet "Prices"`},
		{"paint-weights.csv", ":Prices", "a,b", "", "this is no workbook"},
	} {
		for book := range strings.FieldsSeq(c.books) {
			got, said := bindFile(book+c.sheet, "../../../../testdata/costs", strings.Split(c.colors, ",")...)
			if got != c.costs || !strings.Contains(said, c.said) {
				t.Errorf("%s%s gives %q; %s", book, c.sheet, got, said)
			}
		}
	}
}
