package input

import (
	"archive/zip"
	"bytes"
	"fmt"
	"html"
	"maps"
	"os"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rbm-arena/rbm/arena/internal/source/input/xlsx"
)

const samples = "../../../../testdata/inputs/"

func zipped(parts map[string]string) string {
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		w, _ := archive.CreateHeader(&zip.FileHeader{Name: name}) // a Buffer cannot fail
		_, _ = w.Write([]byte(parts[name]))
	}
	_ = archive.Close()
	return file.String()
}

// bookParts names the sheets A, B and so on. One whose XML starts with "hidden" is hidden.
func bookParts(sheets ...string) map[string]string {
	parts := map[string]string{"_rels/.rels": `<r><Relationship Type="x/officeDocument" Target="/xl/workbook.xml"/></r>`}
	var tabs, links string
	for i, sheet := range sheets {
		name, state := xlsx.ColumnName(i), "visible"
		if rest, hidden := strings.CutPrefix(sheet, "hidden"); hidden {
			sheet, state = rest, "hidden"
		}
		tabs += fmt.Sprintf(`<sheet name="%s" state="%s" r:id="%[1]s"/>`, name, state)
		links += fmt.Sprintf(`<Relationship Id="%s" Type="x/worksheet" Target="%[1]s.xml"/>`, name)
		parts["xl/"+name+".xml"] = "<worksheet>" + sheet + "</worksheet>"
	}
	parts["xl/workbook.xml"] = `<workbook><sheets>` + tabs + `</sheets><calcPr fullCalcOnLoad="1"/></workbook>`
	parts["xl/_rels/workbook.xml.rels"] = "<r>" + links + "</r>"
	return parts
}

func book(sheets ...string) string { return zipped(bookParts(sheets...)) }

// sheetXML takes cells between | and rows between /. A cell that starts with < is XML.
func sheetXML(table string, merged ...string) string {
	var text strings.Builder
	for row := range strings.SplitSeq(strings.NewReplacer("</", "<\x00", "/>", "\x00>").Replace(table), "/") {
		text.WriteString("<row>")
		for cell := range strings.SplitSeq(row, "|") {
			switch _, err := strconv.ParseFloat(cell, 64); {
			case strings.HasPrefix(cell, "<"):
				text.WriteString(strings.ReplaceAll(cell, "\x00", "/"))
			case err == nil:
				text.WriteString("<c><v>" + cell + "</v></c>")
			default:
				text.WriteString(`<c t="inlineStr"><is><t>` + html.EscapeString(cell) + "</t></is></c>")
			}
		}
		text.WriteString("</row>")
	}
	for _, ref := range merged {
		text.WriteString(`<mergeCell ref="` + ref + `"/>`)
	}
	return text.String()
}

func oneSheet(table string, merged ...string) string { return book(sheetXML(table, merged...)) }

const (
	noResult   = "<c><f>A1</f><v/></c>"
	zeroResult = "<c><f>A1</f><v>0</v></c>"
)

var byDay = Options{Column: "color", GroupBy: "day"}

var sheetReadings = []reading{
	{content: oneSheet("1|2|2|1/3|1|3"), want: "1|2|2|1/3|1|3"},
	{content: oneSheet("/||1|2|2|1/||3|1|3"), want: "1|2|2|1/3|1|3"},
	{content: oneSheet("My runs/1|2|2|1/3|1|3", "A1:D1"), want: "1|2|2|1/3|1|3", notice: `sheet "A", row 1: skipped 1 title line`},
	{content: oneSheet("1|2||1/3|1|3", "B1:C1"), want: "1|2|2|1/3|1|3"},
	{content: oneSheet("# two runs/1|2|2|1/3|1|3"), want: "1|2|2|1/3|1|3"},
	{content: oneSheet("|Pearl White/|Deep Blue/|Pearl\nWhite"), want: "Pearl White|Deep Blue|Pearl White"},
	{content: oneSheet("1,2,1"), want: "1,2,1", notice: "a cell of its own"},
	{content: gzipped(oneSheet("1|2|1")), options: Options{Delimiter: ";"}, want: "1|2|1", notice: "does not apply"},
	{content: oneSheet("id|color|note/1|#red/2|a\"b||aside/3|#red|x"), options: byName, want: `#red|a"b|#red`},
	{content: oneSheet("|id|color/|1|red/|2|blue"), options: Options{Column: "3"}, want: "red|blue"},
	{content: oneSheet("|id|color/|1|red/|2|blue"), options: Options{Column: "C"}, want: "red|blue"},
	{content: oneSheet("id|Paint\nColor/1|red/2|blue"), options: Options{Column: "Paint Color"}, want: "red|blue"},
	{content: oneSheet("Color/id|color/1|red/2|/3|blue", "A1:B1", "B3:B4"), options: byName, want: "red|red|blue", notice: "1 title line"},
	{content: oneSheet("id|Paint||kg/|color|code/1|red|4|5/2|blue|6|7", "A1:A2", "B1:C1", "D1:D2"), options: byNumber, want: "red|blue", notice: "1 title line"},
	{content: oneSheet("id|color/|/1|red/2|blue", "A1:A2", "B1:B2"), options: byName, want: "red|blue", notice: "repeated"},
	{content: oneSheet("id|color||kg/1|red||5/2|blue||6", "B1:C1", "B2:C2", "B3:C3"), options: byName, want: "red|blue"},
	{content: oneSheet("id|model|color/1|van|red/2|primer/3|van|red", "B3:C3"), options: byName, want: "red|primer|red"},
	{content: oneSheet("day|color/Mon|red/|blue/Tue|red", "A2:A3"), options: byDay, want: "red|blue/red"},
	{content: oneSheet(`color|x/<c t="str"><f>A1</f><v>red</v></c>|` + noResult + "/" + zeroResult + "|1"), options: byName, want: "red|0"},
	{content: oneSheet(`<c t="inlineStr"><is><r><t>re</t></r><r><t>d</t></r><rPh><t>aka</t></rPh></is></c>|<c t="b"><v>1</v></c>|red`), want: "red|TRUE|red"},
	{content: book(`<x:row hidden="1" r="7"><x:c r="B7"><x:v>1</x:v></x:c></x:row>`), want: "1", notice: "row 7: this row is hidden"},
	{content: book("", sheetXML("1|2|1")), want: "1|2|1"},
	{content: book("hidden"+sheetXML("5|5"), sheetXML("1|2|1")), want: "1|2|1", notice: `"A" (hidden)`},
	{content: book(sheetXML("5|5"), sheetXML("1|2|1")), options: Options{Sheet: "b"}, want: "1|2|1"},
	{content: book(sheetXML("5|5"), sheetXML("1|2|1")), options: Options{Sheet: "2"}, want: "1|2|1"},
}

var sheetRefusals = []reading{
	{content: book(sheetXML("1|2"), "", sheetXML("1|2")), want: `2 sheets with values; pass --sheet with one of these: "A", "C"`},
	{content: book(sheetXML("1|2")), options: Options{Sheet: "2"}, want: `there is no sheet "2"`},
	{content: book("", sheetXML("1|2")), options: Options{Sheet: "A"}, want: `the sheet "A" is empty`},
	{content: book("", ""), want: "every sheet"},
	{content: oneSheet(" | "), want: "empty"},
	{content: "1,2,1", options: Options{Sheet: "A"}, want: "has no sheets"},
	{content: oneSheet("|id|color/|1|red/|2|blue"), want: `2 "id", 3 "color"`},
	{content: oneSheet("id|color/1|red/Tuesday/2|blue", "A3:B3"), options: byName, want: `sheet "A", row 3: the color cell (column 2) is empty`},
	{content: oneSheet("id|color/1|red/2|" + noResult), options: byName, want: `in.txt, sheet "A", cell B3: the result of this formula was not saved`},
	{content: oneSheet("id|color/1|" + zeroResult + "/2|" + zeroResult), options: byName, want: "cell B2: the result"},
	{content: oneSheet("day|color/" + noResult + "|red"), options: byDay, want: "cell A2: the result"},
	{content: oneSheet("id|color/" + noResult + "|red"), options: Options{Column: "color", KeepRows: true}, want: "cell A2: the result"},
	{content: oneSheet("1|2|" + noResult + "|1"), want: "cell C1: the result"},
	{content: oneSheet("1", "A1:XFD1048576"), want: "cells, the limit"},
	{content: oneSheet("1", "B1:A1"), want: "damaged"},
	{content: oneSheet(`<c t="s"><v>0</v></c>`), want: "cell A1 has no valid value"},
	{content: book(`<row r="2"/><row r="1"/>`), want: "out of order"},
	{content: book(`<row><c><v>1</v></c>`), want: "damaged"},
	{content: oneSheet("1|2")[:300], want: "cut short"},
	{content: zipped(map[string]string{"mimetype": "application/vnd.oasis.opendocument.spreadsheet"}), want: "(.ods)"},
	{content: zipped(map[string]string{"xl/workbook.bin": ""}), want: "(.xlsb)"},
	{content: zipped(map[string]string{"orders.csv": "1,2"}), want: "unpack it"},
	{content: book(), want: "without a sheet"},
	{content: "\xd0\xcf\x11\xe0" + strings.Repeat("\x00", 5000) + strings.Join(strings.Split("EncryptedPackage ", ""), "\x00"), want: "encrypted"},
}

func TestSheets(t *testing.T) {
	checkReadings(t, sheetReadings)
	checkRefusals(t, sheetRefusals)
}

func TestDaysThatLookAlikeAreNoticed(t *testing.T) {
	const monday = 45719
	weekday := &xlsx.Format{Code: "ddd"}
	for later, noticed := range map[float64]bool{0.25: false, 1: false, 7: true} {
		var file bytes.Buffer
		w := xlsx.NewWriter(&file, "A", false)
		_ = w.WriteRow([]xlsx.Cell{{Kind: xlsx.Text, Text: "day"}, {Kind: xlsx.Text, Text: "color"}})
		for _, day := range []float64{monday, monday + later} {
			_ = w.WriteRow([]xlsx.Cell{{Kind: xlsx.Number, Number: day, Format: weekday}, {Kind: xlsx.Text, Text: "red"}})
		}
		if err := w.Close(); err != nil {
			t.Fatal(err)
		}
		f, err := ReadFile("-", &file, byDay)
		if err != nil || strings.Contains(strings.Join(f.Notices, ""), `the group "Mon" holds different days`) != noticed {
			t.Errorf("%v days later: %+v, %v", later, f, err)
		}
	}
}

func TestTheUnpackedSizeIsLimited(t *testing.T) {
	for declared, want := range map[uint64]string{xlsx.MaxBytes + 1: "more than the limit of 512 MiB", 20: "damaged"} {
		var file bytes.Buffer
		archive := zip.NewWriter(&file)
		for name, content := range bookParts(sheetXML("1|2|1")) {
			header := &zip.FileHeader{Name: name, CompressedSize64: uint64(len(content)), UncompressedSize64: uint64(len(content))}
			if name == "xl/A.xml" {
				header.UncompressedSize64 = declared
			}
			w, _ := archive.CreateRaw(header)
			_, _ = w.Write([]byte(content))
		}
		_ = archive.Close()
		checkRefusals(t, []reading{{content: file.String(), want: want}})
	}
}

// openpyxl wrote one file, with no results for its formulas. LibreOffice saved that as the other.
func TestWorkbooksOfRealPrograms(t *testing.T) {
	for name, wantDue := range map[string]string{"paint-plan.xlsx": "", "paint-plan-openpyxl.xlsx": `sheet "Orders", cell G5: the result of this formula`} {
		content, err := os.ReadFile(samples + name)
		if err != nil {
			t.Fatal(err)
		}
		file := mustRead(t, string(content), Options{Sheet: "Orders", Column: "Code", GroupBy: "Day"})
		const codes = "007|012|007|105|012|007|105|012/105|007|105|012|007|007|012|105/012|105|012|007|105|012|007|012"
		if got := spelled(file); got != codes || !reflect.DeepEqual(file.Groups, []string{"03.03.2025", "04.03.2025", "05.03.2025"}) {
			t.Errorf("%s: got %s in %q", name, got, file.Groups)
		}
		checkReadings(t, []reading{{content: string(content), options: Options{Sheet: "Trials"}, want: "1|2|2|1|3/3|1|3|2/2|2|1|3|1|2"}})
		checkRefusals(t, []reading{{content: string(content), options: byName, want: `"Orders", "Trials"`}})
		due := Options{Sheet: "Orders", Column: "4", GroupBy: "due"}
		if wantDue != "" {
			checkRefusals(t, []reading{{content: string(content), options: due, want: wantDue}})
		} else if got := mustRead(t, string(content), due); got.Groups[2] != "2025-03-07" || got.Sequences[0].Labels[0] != "Crème" {
			t.Errorf("%s: got %s in %q", name, spelled(got), got.Groups)
		}
	}
}

func FuzzSheet(f *testing.F) {
	f.Add(sheetXML("Plan/|day|color/|Mon|red/||"+noResult, "A1:C1", "B3:B4"))
	f.Add(sheetXML(`1|2|<c t="d"><v>2025-03-03</v></c>/# a note/<c r="E3" t="e"><v>#REF!</v></c>`))
	f.Fuzz(func(t *testing.T, sheet string) { checkAnyContent(t, book(sheet)) })
}
