package xmlscan

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/xsdc/xsdc/diag"
)

var limits = Options{Depth: 100, Expansion: 1 << 16}

// dump scans a document into a form that shows namespaces and normalised values.
func dump(t *testing.T, data []byte) (text string, err error) {
	name := func(n Name) string { return strings.TrimPrefix("{"+n.Space+"}", "{}") + n.Local }
	var b strings.Builder
	var write func(s *Scanner, e *Element)
	write = func(s *Scanner, e *Element) {
		b.WriteString("<" + name(e.Name))
		for _, a := range e.Attrs {
			fmt.Fprintf(&b, " %s=%q", name(a.Name), a.Value)
		}
		b.WriteString(">")
		for c := range s.Children(e) {
			b.WriteString(s.Text())
			write(s, c)
		}
		b.WriteString(s.Text() + "</>")
	}
	_, err = Scan(t.Context(), "f", data, limits, write)
	return b.String(), err
}

var wellFormed = map[string]string{
	"<a b='1\t2\r\n3&#9;&lt;'>x\ry<!-- c --><![CDATA[<&]]><?p q?>&#x41;<c/>z</a >":      `<a b="1 2 3\t<">x` + "\n" + `y<&A<c></>z</>`,
	`<p:a xmlns:p="urn:p" xmlns="urn:d" p:x="1" x="2"><b xmlns=""/><b/></p:a>`:          `<{urn:p}a {urn:p}x="1" x="2"><b></><{urn:d}b></></>`,
	`<!DOCTYPE a [<!ENTITY e "<b c='&f;'/>t"><!ENTITY f "&#9;&#38;#9;">]><a>&e;&e;</a>`: `<a><b c=" \t"></>t<b c=" \t"></>t</>`,
	`<!DOCTYPE a SYSTEM "x.dtd" [<!ATTLIST a xmlns CDATA #FIXED "urn:d" b NMTOKENS " 1  2 " c (x|y) #IMPLIED>
		<!ELEMENT a (#PCDATA|b)*><!NOTATION n PUBLIC "n">]><a c=" x "/>`: `<{urn:d}a c="x" b="1 2"></>`,
	`<!DOCTYPE a [<!ENTITY % p "<!ENTITY e 'first'>">%p;<!ENTITY e "second">]><a>&e;</a>`: `<a>first</>`,
	`<!DOCTYPE a [<!ENTITY % p SYSTEM "p">%p;<!ATTLIST a b CDATA "ignored">]><a/>`:        `<a></>`,
	"<?xml version='1.1'?><a b='&#1;\u0085'>\u2028</a>":                                   "<a b=\"\\x01 \">\n</>",
}

func TestWellFormed(t *testing.T) {
	for text, want := range wellFormed {
		if got, err := dump(t, []byte(text)); err != nil {
			t.Errorf("%s: %v", text, err)
		} else if got != want {
			t.Errorf("%s:\n got %s\nwant %s", text, got, want)
		}
	}
}

// malformed gives the column of each error, and a part of its message.
var malformed = map[string]string{
	``:                          "1 no root",
	`<a>`:                       "2 never closed",
	`<a></ab>`:                  "6 expected </a>",
	`<a/><b/>`:                  "5 follow the root",
	`<a b="1" b="2"/>`:          "10 twice",
	`<a b="1"c="2"/>`:           "9 separated",
	`<a b=1/>`:                  "6 quotes",
	`<a b="<"/>`:                "7 cannot contain <",
	`<a>]]></a>`:                "4 ]]>",
	`<a>&nbsp;</a>`:             "4 not declared",
	`<a>&#1;</a>`:               "4 XML allows",
	"<a>\x01</a>":               "4 U+0001",
	"<a>é\xe9</a>":              "5 0xE9",
	`<p:a/>`:                    "2 prefix p",
	`<a:b:c/>`:                  "2 not a valid name",
	`<a xmlns:p=""/>`:           "4 empty",
	`<a><!-- -- --></a>`:        "9 cannot contain --",
	` <?xml version="1.0"?>`:    "2 blank lines",
	`<?xml version="2.0"?><a/>`: "16 version",
	`<a xmlns:p="u" xmlns:q="u" p:b="" q:b=""/>`:            "35 twice",
	`<!DOCTYPE a [<!ENTITY e "&e;">]><a>&e;</a>`:            "36 itself",
	`<!DOCTYPE a [<!ENTITY e "<b>">]><a>&e;</b></a>`:        "36 never closed",
	`<!DOCTYPE a [<!ENTITY e "</a>">]><a>&e;`:               "37 did not open",
	`<!DOCTYPE a [<!ENTITY e SYSTEM "x">]><a b="&e;"/>`:     "44 never read",
	`<?xml version="1.0" encoding="UTF-16"?><a/>`:           "31 first bytes are UTF-8",
	`<?xml version="1.0" encoding="klingon"?><a/>`:          "31 not known",
	`<?xml version="1.0" encoding="US-ASCII"?><a>é</a>`:     "45 not valid in",
	"\uFEFF<?xml version='1.0' encoding='ISO-8859-1'?><a/>": "31 byte-order mark",
	strings.Repeat("<a>", 101):                              "302 depth limit",
}

func TestMalformed(t *testing.T) {
	for text, want := range malformed {
		_, err := dump(t, []byte(text))
		column, message, _ := strings.Cut(want, " ")
		if d, ok := errors.AsType[*diag.Diagnostic](err); !ok || fmt.Sprint(d.Pos.Column()) != column || !strings.Contains(d.Message, message) {
			t.Errorf("%.60s: got %v, want %s", text, err, want)
		}
	}
}

func skip(*Scanner, *Element) {}

func TestEncodings(t *testing.T) {
	for _, tc := range []struct {
		name string
		encoding.Encoding
	}{
		{"UTF-8", unicode.UTF8BOM}, {"windows-1252", charmap.Windows1252}, {"Shift_JIS", japanese.ShiftJIS}, {"IBM037", charmap.CodePage037},
		{"UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)}, {"utf-16", unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)},
		{"UTF-32", utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)},
	} {
		data, _ := tc.NewEncoder().Bytes([]byte("<?xml version='1.0' encoding='" + tc.name + "'?>\r\n<a b='§'/>"))
		if s, err := Scan(t.Context(), "f", data, limits, skip); err != nil || s.Root.Value("b") != "§" || s.Pos(s.Root).String() != "f:2:2" {
			t.Errorf("%s: %v", tc.name, err)
		}
	}
}

func TestPositionsAcrossReferences(t *testing.T) {
	doc, err := Scan(t.Context(), "f", []byte("<!DOCTYPE a [<!ENTITY e 'xyz'><!ENTITY n ''>]><a b='é&lt;&n;&e;\r\n&#x4E00;!'/>"), limits, skip)
	if err != nil {
		t.Fatal(err)
	}
	a := doc.Root.Attr("b")
	for part, want := range map[string]string{"é": "é", "<": "&lt;", "y": "&e;", "<x": "&lt;&n;&e;", "一": "&#x4E00;", "!": "!"} {
		i := strings.Index(a.Value, part)
		if _, got, _ := doc.ValuePos(a).Slice(i, i+len(part)).Excerpt(50); got != want {
			t.Errorf("%s is placed at %q, want %q", part, got, want)
		}
	}
}

func FuzzScan(f *testing.F) {
	for text := range wellFormed {
		f.Add([]byte(text))
	}
	for text := range malformed {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		_, skipped := Scan(t.Context(), "f", bytes.Clone(data), limits, skip)
		_, err := dump(t, bytes.Clone(data))
		if fmt.Sprint(err) != fmt.Sprint(skipped) {
			t.Fatalf("reading gives %v, and skipping gives %v", err, skipped)
		}
		if d, ok := errors.AsType[*diag.Diagnostic](err); err != nil && (!ok || d.Pos.Line() < 1) {
			t.Fatalf("the error has no place: %v", err)
		}
	})
}
