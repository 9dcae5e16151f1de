package input

import (
	"strings"
	"testing"
)

func TestEncodingNames(t *testing.T) {
	for names, sample := range map[string]struct{ saved, want string }{
		"utf_8 utf8 utf-8-sig utf_8_sig UTF-8-BOM utf8NoBOM cp65001 UTF-8//IGNORE": {"é", "é"},
		"latin_1 latin-1 ISO8859-1 iso_8859_1 cp1252 1252 Windows_1252 win1252":    {"\x80", "€"},
		"cp1250 latin_2 iso8859_2":                   {"\xe8", "č"},
		"cp1251 WINDOWS-1251":                        {"\xe6", "ж"},
		"latin9 iso8859_15":                          {"\xa4", "€"},
		"cp437 IBM437 cp850 850 cp852 cp858":         {"\x82", "é"},
		"mac_roman MacRoman macintosh":               {"\x8e", "é"},
		"koi8_r":                                     {"\xd6", "ж"},
		"cp874 tis_620":                              {"\xa1", "ก"},
		"cp932 ms932 SJIS shift-jis Windows-31J":     {"\x95\x5c", "表"},
		"euc_jp eucJP":                               {"\xc0\xd6", "赤"},
		"cp936 gb2312 GB18030 EUC-CN":                {"\xba\xec", "红"},
		"cp949 euc_kr uhc":                           {"\xb0\xa1", "가"},
		"cp950 big5 BIG-5":                           {"\xa4\x40", "一"},
		"utf-16-le utf_16_le UTF16LE utf_16 UCS-2LE": {"\x62\x7e", "繢"},
		"utf-16-be utf_16_be":                        {"\x7e\xa2", "红"},
		"utf-32 utf_32_le":                           {"\xa2\x7e\x00\x00", "红"},
		"UTF-32BE":                                   {"\x00\x00\x7e\xa2", "红"},
	} {
		for name := range strings.FieldsSeq(names) {
			if got := spelled(mustRead(t, sample.saved, Options{Encoding: name})); got != sample.want {
				t.Errorf("%s: got %q, want %q", name, got, sample.want)
			}
		}
	}
	checkRefusals(t, []reading{
		{options: Options{Encoding: "ANSI"}, want: "name the code page"},
		{options: Options{Encoding: "cp9999"}, want: "--encoding must be"},
		{options: Options{Encoding: "utf-7"}, want: "--encoding must be"},
	})
}
