package input

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/klauspost/compress/zstd"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"
	"pgregory.net/rapid"

	"github.com/rbm-arena/rbm/arena/internal/game"
)

func mustRead(t testing.TB, content string, opts Options) *File {
	t.Helper()
	file, err := Read(strings.NewReader(content), "in.txt", opts)
	if err != nil {
		t.Fatalf("%.200q: %v", content, err)
	}
	return file
}

func gzipped(content string) string {
	var packed bytes.Buffer
	w, _ := gzip.NewWriterLevel(&packed, gzip.BestSpeed)
	_, _ = w.Write([]byte(content)) // a Buffer cannot fail
	_ = w.Close()
	return packed.String()
}

func zstdPacked(content string) string {
	w, _ := zstd.NewWriter(nil, zstd.WithEncoderConcurrency(1), zstd.WithEncoderLevel(zstd.SpeedFastest))
	return string(w.EncodeAll([]byte(content), nil))
}

func encodedAs(charset encoding.Encoding) func(string) string {
	return func(content string) string {
		encoded, _ := charset.NewEncoder().String(content)
		return encoded
	}
}

func replacing(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }

func prefixing(prefix string) func(string) string {
	return func(content string) string { return prefix + content }
}

// Ways to save a clean, comma-separated file that must not change its result.
var savedForms = map[string]func(string) string{
	"byte-order mark":    prefixing("\ufeff"),
	"UTF-16LE":           encodedAs(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
	"UTF-16BE":           encodedAs(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
	"UTF-16LE, no mark":  encodedAs(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
	"UTF-16BE, no mark":  encodedAs(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
	"UTF-32":             encodedAs(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
	"Windows-1252":       encodedAs(charmap.Windows1252),
	"decomposed accents": norm.NFD.String,
	"one decomposed":     func(s string) string { return strings.Replace(s, "è", "e\u0300", 1) },
	"gzip":               gzipped,
	"zstd":               zstdPacked,
	"pzstd": func(s string) string {
		return "\x50\x2a\x4d\x18\x00\x00\x00\x00" + zstdPacked(s[:3]) + zstdPacked(s[3:])
	},
	"full-width digits":  replacing("3", "３", "1", "１"),
	"CRLF":               replacing("\n", "\r\n"),
	"CR":                 replacing("\n", "\r"),
	"no final newline":   func(s string) string { return strings.TrimSuffix(s, "\n") },
	"semicolons":         replacing(",", ";"),
	"tabs":               replacing(",", "\t"),
	"spaces":             replacing(",", "  "),
	"sep line":           func(s string) string { return "sep=;\r\n" + strings.ReplaceAll(s, ",", ";") },
	"quoted":             func(s string) string { return strings.TrimSuffix(`"`+replacing(",", `", "`, "\n", "\"\n\"")(s), `"`) },
	"trailing separator": replacing("\n", ",\n"),
	"blank rows":         replacing("\n", "\n\n  \n,,\n\u00a0\n"),
	"comments":           func(s string) string { return "# a, b; c\n" + strings.ReplaceAll(s, "\n", "\n  # \"note\n") },
	"a long preamble":    prefixing(strings.Repeat("# a, b; c\n", 100_000)),
	"padding":            replacing(",", " ,\t", "\n", "\u00a0 \n"),
	"3.0":                func(s string) string { return strings.Replace(s, "3", "3.0", 1) },
	"letter case": func(s string) string {
		return s[:strings.Index(s, "Crème")+6] + strings.ToUpper(s[strings.Index(s, "Crème")+6:])
	},
}

func TestSavedFormsGiveTheCleanResult(t *testing.T) {
	const table = "Order,Color,Weight\n10,3,900\n11,Crème,950\n12,3,800\n14,Crème,900\n15,3,700\n"
	want := []game.Instance{{Items: []int{0, 1, 0, 1, 0}, Labels: []string{"3", "Crème"}}}
	for _, clean := range []struct {
		content, column string
		copies          int
	}{
		{"3,Crème,3,Crème,3\n", "", 1},
		{"3,Crème,3,Crème,3\n3,Crème,3,Crème,3\n", "", 2},
		{"3\nCrème\n3\nCrème\n3\n", "", 1},
		{table, "color", 1},
		{table, "2", 1},
		{"Plan for Monday\n\n" + table, "COLOR", 1},
		{"Plan for Monday,,\nPlant:,North,\n,,\n" + table, "2", 1},
	} {
		for name, save := range savedForms {
			saved := save(clean.content)
			file, err := Read(iotest.HalfReader(strings.NewReader(saved)), "in.txt", Options{Column: clean.column})
			if err != nil {
				t.Errorf("%s of %q: %v", name, clean.content, err)
			} else if !reflect.DeepEqual(file.Sequences, slices.Repeat(want, clean.copies)) {
				t.Errorf("%s of %q: got %v", name, clean.content, file.Sequences)
			}
		}
	}
}

func TestSummary(t *testing.T) {
	file, err := ReadFile("../../../../testdata/inputs/paint-line.csv", nil, Options{Column: "paint_color"})
	const want = `paint-line.csv: 1 sequence, 24 items, 4 colors (column 3 "Paint Color", semicolon-separated, header on line 1)`
	if err != nil || !strings.HasSuffix(file.Summary, want) || len(file.Notices) > 0 {
		t.Fatalf("got %+v, %v", file, err)
	}
	labels, err := ReadFile("../../../../testdata/inputs/labels.txt", nil, Options{Layout: "items", Header: "no"})
	if err != nil || !reflect.DeepEqual(labels.Sequences, file.Sequences) || len(labels.Notices) > 0 {
		t.Errorf("the same colors, one to a line: %+v, %v", labels, err)
	}
	piped, err := ReadFile("-", strings.NewReader(gzipped("# seed 1\n1 2\n2 3\n")), Options{})
	if err != nil || piped.Summary != "standard input: 2 sequences, 4 items, 3 colors (a sequence per line, space-separated, gzip, 1 comment line)" {
		t.Errorf("got %+v, %v", piped, err)
	}
}

func TestReadFileNamesTheFault(t *testing.T) {
	for path, want := range map[string]string{"no\x1bne.csv": `no\x1bne.csv: `, ".": "this is a folder"} {
		if _, err := ReadFile(path, nil, Options{}); err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "\x1b") {
			t.Errorf("ReadFile(%q) gave %q", path, err)
		}
	}
}

func TestBufferNotice(t *testing.T) {
	file := mustRead(t, "1,2\n2,1,2\n", Options{})
	if file.BufferNotice(2) != "" || !strings.Contains(file.BufferNotice(3), "--layout items") {
		t.Errorf("k = 2: %q; k = 3: %q", file.BufferNotice(2), file.BufferNotice(3))
	}
	if notice := mustRead(t, "abcabc", Options{}).BufferNotice(2); !strings.Contains(notice, "(1 item, k = 2)") {
		t.Errorf("one item: %q", notice)
	}
}

func TestLabelsAreInNaturalOrder(t *testing.T) {
	want := []string{"-90071992547409931", "-90071992547409930", "-2", "0.5", "2", "10", "1a", "Blue", "blue", "E2", "e10", "E10b", "red"}
	shuffled := slices.Clone(want)
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(want), func(i, j int) { shuffled[i], shuffled[j] = shuffled[j], shuffled[i] })
	if got := mustRead(t, strings.Join(shuffled, ","), Options{KeepCase: true}).Sequences[0].Labels; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func joinInts(values []int, separator string) string {
	var text []byte
	for _, value := range values {
		text = append(strconv.AppendInt(text, int64(value), 10), separator...)
	}
	return string(text[:len(text)-len(separator)])
}

func TestFromIntsEqualsReading(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		number := rapid.SampledFrom([]*rapid.Generator[int]{rapid.IntRange(0, 12), rapid.IntRange(-5, 5000), rapid.Int()}).Draw(t, "range")
		rows := rapid.SliceOfN(rapid.SliceOfN(number, 2, 30), 1, 4).Draw(t, "rows")
		separator := rapid.SampledFrom([]string{",", ", ", ";", " ", "\t"}).Draw(t, "separator")
		content := "# made by a test\n"
		var want []game.Instance
		for _, row := range rows {
			content, want = content+joinInts(row, separator)+"\n", append(want, game.FromInts(row))
		}
		file, err := Read(strings.NewReader(content), "in.txt", Options{})
		if err != nil || !reflect.DeepEqual(file.Sequences, want) {
			t.Fatalf("%q: got %+v, %v; want %v", content, file, err, want)
		}
	})
}

func TestReferenceData(t *testing.T) {
	folder := os.Getenv("RBM_REFERENCE_DATA")
	if folder == "" {
		t.Skip("RBM_REFERENCE_DATA is not set")
	}
	for name, trace := range map[string]struct{ column, counts string }{
		"roadef_A_024_38_3_EP_ENP_RAF.txt":            {"Paint Color", "1274 13 467"},
		"roadef_A_048_39_1_EP_ENP_RAF.txt":            {"Paint Color", "618 12 339"},
		"roadef_X_034_VU_EP_RAF_ENP_S51_J1_J2_J3.txt": {"Paint Color", "252 7 103"},
		"HDFS_2k.log_structured.csv":                  {"EventId", "2000 14 1243"},
		"Spark_2k.log_structured.csv":                 {"Component", "2000 18 1300"},
		"tpcc-small.trace":                            {"2", "6999 16 6516"},
	} {
		path := filepath.Join(folder, "traces", name)
		file, err := ReadFile(path, nil, Options{Column: trace.column})
		if err != nil {
			t.Fatal(err)
		}
		s := file.Sequences[0]
		if got := fmt.Sprint(len(s.Items), len(s.Labels), len(slices.Compact(s.Items))-1); got != trace.counts || len(file.Notices) > 0 {
			t.Errorf("%s: items, colors and switches are %s, want %s; notices %q", name, got, trace.counts, file.Notices)
		}
		if _, err := ReadFile(path, nil, Options{}); err == nil || !strings.Contains(err.Error(), "looks like a table") {
			t.Errorf("%s without a column: %v", name, err)
		}
	}
	paths, _ := filepath.Glob(filepath.Join(folder, "paper", "sequences", "*_n1000_*.csv"))
	if len(paths) == 0 {
		t.Error("the paper's sequences are missing")
	}
	for _, path := range paths {
		file, err := ReadFile(path, nil, Options{})
		if err != nil || !strings.Contains(file.Summary, "50 sequences, 50000 items") || len(file.Notices) > 0 {
			t.Fatalf("%s: %v", path, err)
		}
	}
}
