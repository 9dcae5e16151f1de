package verify

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"
	"testing/iotest"
)

// sampleLines returns the first line of every certificate in testdata.
func sampleLines(t testing.TB) (lines []string) {
	paths, _ := filepath.Glob(filepath.Join("..", "..", "..", "testdata", "certificates", "*.jsonl"))
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(string(data)) {
			if line[0] == '{' {
				lines = append(lines, line)
			}
		}
	}
	if len(lines) == 0 {
		t.Fatal("there are no samples")
	}
	return lines
}

func read(text string) (*Certificate, error) { return NewReader(strings.NewReader(text)).Certificate() }

// FuzzReader has package json as the plain twin: whatever the reader accepts, that must read in the same way.
func FuzzReader(f *testing.F) {
	for _, line := range sampleLines(f) {
		f.Add(line)
	}
	f.Fuzz(func(t *testing.T, text string) {
		got, err := read(text)
		if err != nil {
			return
		}
		var want Certificate
		if err := json.NewDecoder(strings.NewReader(text)).Decode(&want); err != nil || !reflect.DeepEqual(got, &want) {
			t.Fatalf("read %+v, but package json %+v (%v)", got, want, err)
		}
	})
}

func TestOrderSpaceAndEscapesDoNotMatter(t *testing.T) {
	for _, line := range sampleLines(t) {
		var fields map[string]json.RawMessage
		if err := json.Unmarshal([]byte(line), &fields); err != nil {
			t.Fatal(err)
		}
		sorted, _ := json.MarshalIndent(fields, " ", "\t")
		want, err := read(line)
		got, errAgain := read(strings.NewReplacer("\n", "\r\n", `"input"`, `"\u0069nput"`, "rbm-", `rbm\u002D`).Replace(string(sorted)))
		if err != nil || errAgain != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("got %+v (%v), want %+v (%v)", got, errAgain, want, err)
		}
	}
}

func TestNoFieldAtAnyLevelCanBeReadInTwoWays(t *testing.T) {
	key, folded := regexp.MustCompile(`"([a-z_0-9]+)":`), strings.NewReplacer("s", "\u017f", "k", "\u212a")
	tried := map[string]bool{}
	for _, line := range sampleLines(t) {
		for _, at := range key.FindAllStringSubmatchIndex(line, -1) {
			var raw json.RawMessage
			if err := json.NewDecoder(strings.NewReader(line[at[1]:])).Decode(&raw); err != nil {
				t.Fatal(err)
			}
			name, value := line[at[2]:at[3]], string(raw)
			spelled := func(name string) string { return `"` + name + `":` + value }
			original, escaped := spelled(name), `\u00`+string("0123456789abcdef"[name[0]>>4])+string("0123456789abcdef"[name[0]&15])+name[1:]
			for forged, want := range map[string]string{
				original + "," + original:                       "twice",
				original + "," + spelled(escaped):               "twice",
				original + "," + spelled(strings.ToUpper(name)): "unknown field",
				spelled(strings.ToUpper(name[:1]) + name[1:]):   "unknown field",
				spelled(folded.Replace(name)):                   "unknown field",
				spelled("note") + "," + original:                "unknown field",
				`"` + name + `":null`:                           "must follow",
			} {
				_, err := read(line[:at[0]] + forged + line[at[1]+len(value):])
				if forged != original && (err == nil || name != "format" && !strings.Contains(err.Error(), want)) {
					t.Errorf("%.60s: got %v, want %q", forged, err, want)
				}
			}
			tried[name] = true
		}
	}
	s := &scanner{}
	for _, fields := range [][]field{new(Certificate).fields(s), new(Costs).fields(s), new(Proof).fields(s)} {
		for _, f := range fields {
			if !tried[f.name] {
				t.Errorf("no sample has the field %q", f.name)
			}
		}
	}
}

func withValues(prices, labels string) string {
	return `{"format":"rbm-certificate","version":1,"buffer":1,"certified":0,"lower":0,"upper":0,"method":"","input":[],"schedule":[],` +
		`"sha256":"","prices":[` + prices + `],"labels":[` + labels + `]}`
}

func TestANumberHasOneSpelling(t *testing.T) {
	c, err := read(withValues("0, -1,9223372036854775807 ,-9223372036854775808", ""))
	if err != nil || !reflect.DeepEqual(c.Prices, []int64{0, -1, math.MaxInt64, math.MinInt64}) {
		t.Fatalf("got %+v, %v", c, err)
	}
	for _, odd := range []string{
		"-0", "01", "-01", "+1", "1.0", "1.", "1e1", "1E0", "0x1", "1_0", "- 1", "-", "1 2", "1,", ",1", `"1"`, "null", "true", "NaN", "[1]", "１",
		"9223372036854775808", "-9223372036854775809", "18446744073709551617",
	} {
		if _, err := read(withValues(odd, "")); err == nil || !strings.Contains(err.Error(), "line 1, column") {
			t.Errorf("%s as a price: got %v", odd, err)
		}
		if step, err := NewReader(strings.NewReader("[" + odd + "]")).Step(); err == nil {
			t.Errorf("%s in a step: got %v", odd, step)
		}
	}
}

func TestATextIsValidUnicode(t *testing.T) {
	c, err := read(withValues("", `"\ud83c\udfa8","\\ud800","\ufffd","a\"\\","é"`))
	if err != nil || !reflect.DeepEqual(c.Labels, []string{"🎨", `\ud800`, "\uFFFD", `a"\`, "é"}) {
		t.Fatalf("got %+v, %v", c, err)
	}
	for _, odd := range []string{
		`"\ud800"`, `"\uDC00"`, `"\udfa8\ud83c"`, `"\ud83cx\udfa8"`, `"\\\ud800"`, "\"\xff\"", "\"\xed\xa0\x80\"", "\"\xc0\xa1\"", "\"a\nb\"", `"\x41"`, `"\u12"`, "null", "1",
	} {
		if c, err := read(withValues("", odd)); err == nil {
			t.Errorf("%s: got %q", odd, c.Labels)
		}
	}
}

func TestAnErrorNamesItsPlace(t *testing.T) {
	for text, want := range map[string]string{
		"{\"format\":\"rbm-certificate\",\n \"buffer\": x": `line 2, column 12: found "x" where a whole number must follow`,
		`{"format":"rbm-certificate"}`:                     `the field "version" is missing`,
		`{"format":"rbm-certificate","input":[1,`:          "the file ends",
	} {
		if _, err := read(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAFailedReadIsNotTheEndOfTheFile(t *testing.T) {
	broken := errors.New("broken")
	for _, padding := range []int{0, 10_000} {
		r := NewReader(io.MultiReader(strings.NewReader(withValues("", "")), bytes.NewReader(bytes.Repeat([]byte(" "), padding)), iotest.ErrReader(broken)))
		_, err := r.Certificate()
		if err == nil {
			_, err = r.Certificate()
		}
		if !errors.Is(err, broken) {
			t.Errorf("got %v", err)
		}
	}
}
