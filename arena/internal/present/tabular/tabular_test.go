package tabular

import (
	"strings"
	"testing"
)

func TestRecords(t *testing.T) {
	for format, want := range map[string]string{
		FormatCSV:   "a,b,c,d\n'=1+1\\u009b,0.00001,,\"[\"\"x,y\"\"]\"\n",
		FormatJSONL: `{"a":"=1+1\u009b","b":0.00001,"c":null,"d":["x,y"]}` + "\n",
		FormatTable: "a           b       c  d\n=1+1\\u009b  0.0000  -  [x,y]\n",
	} {
		var out strings.Builder
		records := NewRecords(&out, format, "a", "b", "c", "d")
		records.Write("=1+1\u009b", 0.00001, nil, []string{"x,y"})
		if err := records.Flush(); err != nil || out.String() != want {
			t.Errorf("%s: got %q, want %q (%v)", format, out.String(), want, err)
		}
	}
}

func TestBracketRoundsOutward(t *testing.T) {
	for want, ends := range map[string][2]float64{"1.27": {1.266, 1.266}, "1.26-1.28": {1.269, 1.271}, "1.10-1.10": {1.1, 1.1 + 1e-13}} {
		if got := Bracket(ends[0], ends[1], 2); got != want {
			t.Errorf("%v: got %s, want %s", ends, got, want)
		}
	}
}
