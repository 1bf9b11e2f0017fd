package encodings

import (
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

func TestRegisteredNames(t *testing.T) {
	all := slices.Concat(charmap.All, japanese.All, korean.All, simplifiedchinese.All, traditionalchinese.All)
	for _, e := range all {
		if name, err := ianaindex.MIME.Name(e); err == nil && Legacy(name) != e {
			t.Errorf("%s gives %v, want %v", name, Legacy(name), e)
		}
	}
	for _, line := range aliases[1:] {
		if name := strings.Fields(line)[0]; Legacy(name) == nil {
			t.Errorf("%s is no encoding", name)
		}
	}
}

func TestSpellings(t *testing.T) {
	for want, names := range map[encoding.Encoding][]string{
		charmap.CodePage858: {"IBM00858", "cp858", "Windows Code Page 858"},
		charmap.Windows1250: {"windows-1250", "x-cp1250"},
		charmap.ISO8859_1:   {"Latin1", "l1", "ISO_8859-1:1987"},
		charmap.ISO8859_9:   {"iso-8859-9"},
		charmap.ISO8859_10:  {"iso-8859-10"},
		charmap.Macintosh:   {"x-MacRoman"},
		japanese.ShiftJIS:   {"SJIS", "Windows-31J"},
		nil:                 {"", "klingon", "ascii", "latin1a", "latin1z", "iso-8859-19"},
	} {
		for _, name := range names {
			if got := Legacy(name); got != want {
				t.Errorf("%s gives %v, want %v", name, got, want)
			}
		}
	}
	for name, want := range map[string]bool{"US-ASCII": true, "ANSI_X3.4-1968": true, "latin1": false} {
		if IsASCII(name) != want {
			t.Errorf("IsASCII(%s) is not %t", name, want)
		}
	}
	for name, want := range map[string]string{"utf8": "UTF-8", "utf-16le": "UTF-16", "UCS-4": "UTF-32", "UTF-7": ""} {
		if got := UnicodeForm(name); got != want {
			t.Errorf("UnicodeForm(%s) = %q, want %q", name, got, want)
		}
	}
}
