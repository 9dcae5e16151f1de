package records

import (
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/klauspost/compress/zstd"

	"github.com/rbm-arena/rbm/arena/internal/source/input"
	"github.com/rbm-arena/rbm/arena/internal/source/input/xlsx"
	"github.com/rbm-arena/rbm/arena/internal/text/safetext"
)

// A ScheduleFormat says how a schedule's file is written.
type ScheduleFormat struct {
	// Notice says how the file differs from the input where a user may not expect it, or is "".
	Notice string

	form    input.Form
	packing string // the extension
}

// Other programs would take a file with one of these names for a damaged one of their own.
const foreignExtensions = ".xls .xlsm .xlsb .xlt .xltx .ods .fods .ots .numbers .doc .docx .odt .pdf .html .htm .xml .json " +
	".parquet .feather .arrow .h5 .npy .npz .pkl .rds .rdata .mat .sqlite .db .zip .7z .rar .tar .tgz .bz2 .xz .lz4"

// ChooseScheduleFormat goes by the file's name, and by the input's format if that is to be kept.
// rows is nil for an input that is from no file.
func ChooseScheduleFormat(path string, rows *input.Rows, keep bool) (f ScheduleFormat, err error) {
	var given input.Form
	if rows != nil {
		given = rows.Form
	}
	name := strings.ToLower(filepath.Base(path))
	if last := filepath.Ext(name); last == ".gz" || last == ".zst" || last == ".zstd" {
		f.packing, name = last, strings.TrimSuffix(name, last)
	}
	extension := filepath.Ext(name)
	isJSON := extension == ".jsonl" || extension == ".ndjson" || given.JSON && (extension == ".json" || keep && extension != ".csv")
	switch {
	case extension == ".xlsx":
		f.form = input.Form{Workbook: true, From1904: given.From1904}
		return f, nil
	case slices.Contains(strings.Fields(foreignExtensions), extension) && (extension != ".json" || !isJSON):
		return f, fmt.Errorf("rbm cannot write %s files; end the name in .xlsx, .csv or .jsonl", extension)
	case keep && given.Workbook:
		return f, errors.New("--keep-format would keep a workbook; end the name in .xlsx")
	case keep:
		f.form = given
	default:
		f.Notice = offerKeeping(path, given, isJSON)
	}
	if f.form.JSON = isJSON; f.form.Delimiter == 0 {
		f.form.Delimiter = ','
	}
	if f.Notice == "" && !isJSON && extension == ".tsv" && f.form.Delimiter != '\t' {
		f.Notice = fmt.Sprintf("%s is %s in spite of its name", safetext.Terminal(path), f.form.DescribeDelimiter())
	}
	return f, nil
}

// offerKeeping is silent about line ends alone, which every program takes in either form.
func offerKeeping(path string, given input.Form, isJSON bool) string {
	var traits []string
	written := "comma-separated UTF-8"
	switch {
	case isJSON:
		written = "UTF-8"
	case given.JSON && !strings.Contains(strings.ToLower(filepath.Base(path)), ".csv"):
		traits = append(traits, "JSON lines")
	case given.Table && given.Delimiter != 0 && given.Delimiter != ',':
		traits = append(traits, given.DescribeDelimiter())
	}
	if given.Encoding != nil {
		traits = append(traits, "in "+safetext.Terminal(given.EncodingName))
	} else if given.Marked {
		traits = append(traits, "marked as UTF-8")
	}
	if len(traits) == 0 {
		return ""
	}
	return fmt.Sprintf("%s is plain %s, while the input is %s; pass --keep-format to write it as the input is",
		safetext.Terminal(path), written, strings.Join(traits, " and "))
}

// CheckItems spares the work for a schedule that the format has no room for.
func (f ScheduleFormat) CheckItems(items int) error {
	if f.form.Workbook && items >= xlsx.MaxRows {
		return fmt.Errorf("a sheet has room for %d items and the input has %d; end the name in .csv", xlsx.MaxRows-1, items)
	}
	return nil
}

func (f ScheduleFormat) packer(w io.Writer) io.WriteCloser {
	switch f.packing {
	case "":
		return nil
	case ".gz":
		return gzip.NewWriter(w)
	}
	packer, _ := zstd.NewWriter(w, zstd.WithEncoderConcurrency(1)) // only a bad option fails
	return packer
}

func (f ScheduleFormat) writer(w io.Writer) rowWriter {
	switch {
	case f.form.Workbook:
		return sheetWriter{xlsx.NewWriter(w, "Schedule", f.form.From1904)}
	case f.form.JSON:
		return &objectWriter{lineWriter: newLineWriter(w, f.form)}
	}
	return tableWriter{newLineWriter(w, f.form)}
}
