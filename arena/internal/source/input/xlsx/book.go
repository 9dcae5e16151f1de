// Package xlsx reads the values of Excel workbooks (ECMA-376): what each cell
// stores, and what it shows. It computes no formula.
//
// excelize would do this too, but its tables take 3 ms to build at every start
// of the binary, a third of the whole start, and each plugin batch pays that.
package xlsx

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"
	"unicode/utf16"
)

// MaxBytes bounds a workbook's file, and the parts of it that are unpacked.
const MaxBytes = 512 << 20

const (
	zipSignature      = "PK\x03\x04"
	compoundSignature = "\xd0\xcf\x11\xe0" // of .xls, and of the wrapping of an encrypted .xlsx
	saveAsWorkbook    = "save the sheet as .xlsx or CSV"
)

// HasSignature reports whether a file starts as workbooks do. Open names the kinds that it cannot read.
func HasSignature(head []byte) bool {
	return bytes.HasPrefix(head, []byte(zipSignature)) || bytes.HasPrefix(head, []byte(compoundSignature))
}

// A Book is an open workbook.
type Book struct {
	// Tabs are its sheets of cells, in order.
	Tabs []Tab
	// From1904 says that dates count from 1904, as on old Macs, and not from 1900.
	From1904 bool

	parts        map[string]*zip.File // by name in lowercase
	unpacked     uint64
	texts        []string  // the shared strings
	formats      []*Format // by the index of a cell's style
	recalculates bool      // the writer asks for every formula to be computed on opening
}

// A Tab names a sheet.
type Tab struct {
	Name   string
	Hidden bool
	part   string
}

// Open reads what the sheets of a workbook share.
func Open(content []byte) (*Book, error) {
	if bytes.HasPrefix(content, []byte(compoundSignature)) {
		return nil, refuseCompoundFile(content)
	}
	archive, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is extracted
		return nil, errors.New("this is a workbook or zip archive that is damaged or cut short; copy or save it again")
	}
	b := &Book{parts: map[string]*zip.File{}}
	for _, file := range archive.File {
		b.parts[partKey(file.Name)] = file
	}
	main, err := b.mainPart()
	if err != nil {
		return nil, err
	}
	return b, b.readWorkbook(main)
}

func refuseCompoundFile(content []byte) error {
	var streamName []byte
	for _, unit := range utf16.Encode([]rune("EncryptedPackage")) {
		streamName = append(streamName, byte(unit), 0)
	}
	if bytes.Contains(content, streamName) {
		return errors.New("this workbook is encrypted; open it with its password and save a copy without one")
	}
	return errors.New("this is an Excel workbook in the old format (.xls) or another office file, which rbm cannot read; " + saveAsWorkbook)
}

func partKey(name string) string {
	return strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "/"))
}

// mainPart returns the name of the part that lists the sheets.
func (b *Book) mainPart() (string, error) {
	switch {
	case b.parts["mimetype"] != nil:
		return "", errors.New("this is an OpenDocument file (.ods), which rbm cannot read; " + saveAsWorkbook)
	case b.parts["xl/workbook.bin"] != nil:
		return "", errors.New("this is a binary Excel workbook (.xlsb), which rbm cannot read; " + saveAsWorkbook)
	case b.parts["index/document.iwa"] != nil:
		return "", errors.New("this is a Numbers document, which rbm cannot read; " + saveAsWorkbook)
	case b.parts["_rels/.rels"] == nil:
		return "", errors.New("this is a zip archive and no workbook; unpack it first")
	}
	links, err := b.links("")
	for _, link := range links {
		if link.is("officeDocument") {
			return link.Target, nil
		}
	}
	if err == nil {
		err = errOtherDocument
	}
	return "", err
}

var errOtherDocument = errors.New("this is an office document without a sheet of cells; save the data as .xlsx or CSV")

// A link leads from one part of the archive to another.
type link struct {
	ID     string `xml:"Id,attr"`
	Type   string `xml:"Type,attr"`
	Target string `xml:"Target,attr"`
}

func (l link) is(kind string) bool { return path.Base(l.Type) == kind }

func (b *Book) links(from string) ([]link, error) {
	folder, name := path.Split(from)
	var list struct {
		Links []link `xml:"Relationship"`
	}
	err := b.decode(folder+"_rels/"+name+".rels", &list)
	for i, l := range list.Links {
		if !strings.HasPrefix(l.Target, "/") {
			l.Target = path.Join(folder, l.Target)
		}
		list.Links[i].Target = partKey(l.Target)
	}
	return list.Links, err
}

func (b *Book) readWorkbook(part string) error {
	var workbook struct {
		Properties struct {
			From1904 string `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Calculation struct {
			OnLoad string `xml:"fullCalcOnLoad,attr"`
		} `xml:"calcPr"`
		Sheets []struct {
			Name  string `xml:"name,attr"`
			State string `xml:"state,attr"`
			Link  string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	if err := b.decode(part, &workbook); err != nil {
		return err
	}
	if len(workbook.Sheets) == 0 {
		return errOtherDocument
	}
	b.From1904, b.recalculates = isTrue(workbook.Properties.From1904), isTrue(workbook.Calculation.OnLoad)
	links, err := b.links(part)
	worksheets := map[string]string{}
	for _, link := range links {
		switch {
		case err != nil:
		case link.is("worksheet"):
			worksheets[link.ID] = link.Target
		case link.is("sharedStrings") && b.parts[link.Target] != nil:
			err = b.readTexts(link.Target)
		case link.is("styles"):
			err = b.readStyles(link.Target)
		}
	}
	for _, sheet := range workbook.Sheets {
		if part, ok := worksheets[sheet.Link]; ok { // a chart can have a tab too
			b.Tabs = append(b.Tabs, Tab{unescape(sheet.Name), sheet.State != "" && sheet.State != "visible", part})
		}
	}
	if err == nil && len(b.Tabs) == 0 {
		return errOtherDocument
	}
	return err
}

func isTrue(attribute string) bool { return attribute == "1" || attribute == "true" }

func (b *Book) readStyles(part string) error {
	var styles struct {
		Formats []struct {
			ID   int    `xml:"numFmtId,attr"`
			Code string `xml:"formatCode,attr"`
		} `xml:"numFmts>numFmt"`
		Cells []struct {
			Format int `xml:"numFmtId,attr"`
		} `xml:"cellXfs>xf"`
	}
	err := b.decode(part, &styles)
	byID := map[int]*Format{}
	for _, f := range styles.Formats {
		byID[f.ID] = &Format{Code: f.Code}
	}
	for _, style := range styles.Cells {
		if byID[style.Format] == nil {
			byID[style.Format] = builtinFormat(style.Format)
		}
		b.formats = append(b.formats, byID[style.Format])
	}
	return err
}

func (b *Book) readTexts(part string) error {
	return b.walk(part, func(t *tags) error {
		for t.next() {
			if t.opens("si") {
				b.texts = append(b.texts, t.richText())
			}
			if len(b.texts) > maxCells {
				return errTooManyCells
			}
		}
		return nil
	})
}

// open counts a part against the limit. The archive fails a part that is larger than it declares.
func (b *Book) open(part string, most uint64) (io.ReadCloser, error) {
	file := b.parts[part]
	switch {
	case file == nil:
		return nil, damaged(errors.New("a part of it is missing"))
	case file.Flags&1 != 0:
		return nil, errors.New("this archive is encrypted; unpack it with its password")
	case file.UncompressedSize64 > min(most, MaxBytes-b.unpacked):
		return nil, fmt.Errorf("the workbook unpacks to more than the limit of %d MiB; save the sheet alone, or as CSV", most>>20)
	}
	b.unpacked += file.UncompressedSize64
	r, err := file.Open()
	return r, damaged(err)
}

// decode reads one of the small parts.
func (b *Book) decode(part string, into any) error {
	const most = 64 << 20
	r, err := b.open(part, most)
	if err != nil {
		return err
	}
	defer r.Close()
	return damaged(xml.NewDecoder(r).Decode(into))
}

// walk reads one of the large parts.
func (b *Book) walk(part string, read func(*tags) error) error {
	r, err := b.open(part, MaxBytes)
	if err != nil {
		return err
	}
	defer r.Close()
	t := newTags(r)
	if err := read(t); t.err == nil {
		return err
	}
	return damaged(t.err)
}

func damaged(cause error) error {
	switch {
	case cause == nil:
		return nil
	case errors.Is(cause, io.EOF):
		cause = io.ErrUnexpectedEOF
	}
	return fmt.Errorf("the workbook is damaged (%+.80q); open it in a spreadsheet program and save it again", cause.Error())
}
