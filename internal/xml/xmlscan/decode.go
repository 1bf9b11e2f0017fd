package xmlscan

import (
	"bytes"
	"cmp"
	"fmt"
	"strings"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/xml/encodings"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

// A signature is how a document in some encoding starts (XML 1.0, appendix F).
type signature struct {
	start    string
	isMark   bool // whether start is a byte-order mark, and so no part of the text
	name     string
	encoding encoding.Encoding
}

// sniff returns the signature that data starts with, or the zero signature.
func sniff(data []byte) signature {
	utf16LE := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16BE := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	utf32LE := utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	utf32BE := utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	for _, s := range []signature{
		{"\xEF\xBB\xBF", true, "UTF-8", nil},
		{"\xFF\xFE\x00\x00", true, "UTF-32", utf32LE}, {"\x00\x00\xFE\xFF", true, "UTF-32", utf32BE},
		{"\xFF\xFE", true, "UTF-16", utf16LE}, {"\xFE\xFF", true, "UTF-16", utf16BE},
		{"<\x00\x00\x00", false, "UTF-32", utf32LE}, {"\x00\x00\x00<", false, "UTF-32", utf32BE},
		{"<\x00", false, "UTF-16", utf16LE}, {"\x00<", false, "UTF-16", utf16BE},
		{"\x4C\x6F\xA7\x94", false, "EBCDIC", charmap.CodePage037},
	} {
		if bytes.HasPrefix(data, []byte(s.start)) {
			return s
		}
	}
	return signature{}
}

// view returns data as a string. The parser owns data, and stops changing it
// before any view is kept.
func view(data []byte) string { return unsafe.String(unsafe.SliceData(data), len(data)) }

// decode sets the parser's input to the document's characters, as UTF-8 with
// its line ends normalised, and reads the XML declaration.
func (p *Scanner) decode(raw []byte) {
	sig := sniff(raw)
	if sig.isMark {
		raw = raw[len(sig.start):]
	}
	data := raw
	if sig.encoding != nil {
		data, _ = sig.encoding.NewDecoder().Bytes(raw) // bad bytes become U+FFFD
	}
	data = normalizeLineEnds(data)
	p.setInput(data)
	declared, at := p.declaration()

	form := encodings.UnicodeForm(declared)
	actual := cmp.Or(sig.name, "UTF-8")
	switch {
	case declared == "" || form == actual:
		if sig.encoding != nil && bytes.Contains(data, []byte("\uFFFD")) {
			// The decoder made it of bad bytes, unless the file has one of its own.
			encoded, _ := sig.encoding.NewEncoder().Bytes([]byte("\uFFFD"))
			if !bytes.Contains(raw, encoded) {
				p.rejectReplacement(actual)
			}
		}
	case form != "" || sig.name != "" && sig.name != "EBCDIC":
		evidence := "its first bytes are "
		if sig.isMark {
			evidence = "it starts with the byte-order mark of "
		}
		p.failAs(diag.XMLEncoding, at, "the file declares encoding "+phrase.Quote(declared)+", but "+evidence+actual,
			"save the file as "+phrase.Plain(declared)+", or change the declaration")
	case encodings.IsASCII(declared):
		if i := bytes.IndexFunc(data, func(r rune) bool { return r >= utf8.RuneSelf }); i >= 0 {
			p.failBytes(p.span(i, i+1), declared)
		}
	default:
		if sig.name != "" {
			data = raw
		}
		data = p.decodeLegacy(data, declared, at)
	}
	if p.xml11 {
		data = []byte(strings.NewReplacer("\u0085", "\n", "\u2028", "\n").Replace(view(data)))
		p.setInput(data)
	}
	p.checkCharacters(declared)
}

func (p *Scanner) decodeLegacy(data []byte, declared string, at span) []byte {
	e := encodings.Legacy(declared)
	if e == nil {
		p.failAs(diag.XMLEncoding, at, "the encoding "+phrase.Quote(declared)+" is not known",
			`save the file as UTF-8 and declare encoding="UTF-8"`)
	}
	decoded, _ := e.NewDecoder().Bytes(data)
	if !bytes.HasPrefix(decoded, []byte("<?xml")) {
		p.failAs(diag.XMLEncoding, at,
			"the file declares encoding "+phrase.Quote(declared)+", but its first bytes are not", "")
	}
	looksLikeUTF8 := utf8.Valid(data) && utf8.RuneCount(data) < len(data)
	decoded = normalizeLineEnds(decoded)
	p.setInput(decoded)
	p.rejectReplacement(declared)
	if looksLikeUTF8 {
		p.warn(diag.XMLEncoding, at, "the file declares encoding "+phrase.Quote(declared)+
			", but its bytes look like UTF-8, so characters beyond ASCII may be misread",
			`if it is UTF-8, declare encoding="UTF-8"`)
	}
	return decoded
}

// rejectReplacement fails at the first character that a decoder could not read.
func (p *Scanner) rejectReplacement(encoding string) {
	if i := strings.Index(p.s, "\uFFFD"); i >= 0 {
		p.failBytes(p.span(i, i+3), encoding)
	}
}

func (p *Scanner) failBytes(at span, encoding string) {
	p.failAs(diag.XMLEncoding, at, "the bytes here are not valid in the file's encoding, "+phrase.Plain(encoding),
		"declare the encoding that the file is saved in")
}

func (p *Scanner) setInput(data []byte) {
	if len(data) > maxSize {
		p.failAs(diag.LimitExceeded, span{}, "the document is larger than 2 GiB as UTF-8", "")
	}
	p.s = view(data)
	p.Decoded = p.s
	if !p.options.NoPositions {
		p.Source = diag.NewSource(p.File, p.s)
	}
}

// normalizeLineEnds turns CR LF and CR into LF, in place (XML 1.0, §2.11). It
// also takes CR NEL as two line ends, where XML 1.1 sees one.
func normalizeLineEnds(data []byte) []byte {
	i := bytes.IndexByte(data, '\r')
	if i < 0 {
		return data
	}
	out, rest := data[:i], data[i+1:]
	for {
		if len(rest) == 0 || rest[0] != '\n' {
			out = append(out, '\n')
		}
		i = bytes.IndexByte(rest, '\r')
		if i < 0 {
			return append(out, rest...)
		}
		out = append(out, rest[:i]...)
		rest = rest[i+1:]
	}
}

// checkCharacters fails at the first character that XML does not allow (§2.2).
func (p *Scanner) checkCharacters(declared string) {
	i := xmlchar.IndexInvalid(p.s)
	if i < 0 && p.xml11 {
		i = strings.IndexFunc(p.s, func(r rune) bool { return 0x7F <= r && r <= 0x9F })
	}
	if i < 0 {
		return
	}
	r, size := utf8.DecodeRuneInString(p.s[i:])
	if r != utf8.RuneError {
		p.fail(p.span(i, i+size), fmt.Sprintf("XML does not allow the character U+%04X", r), "")
	}
	why := "the file declares UTF-8"
	if declared == "" {
		why = "a file that declares no encoding must be UTF-8"
	}
	p.failAs(diag.XMLEncoding, p.span(i, i+1), fmt.Sprintf("%s, but the byte 0x%02X here is not", why, p.s[i]),
		`save the file as UTF-8, or declare its encoding, as in <?xml version="1.0" encoding="windows-1252"?>`)
}

// declaration reads the XML declaration, if there is one, and returns the
// encoding that it names.
func (p *Scanner) declaration() (encoding string, at span) {
	if len(p.s) < 6 || !p.sees("<?xml") || !xmlchar.IsSpace(p.s[5]) {
		return "", span{}
	}
	p.i = 5
	field := func(name string) (string, span, bool) {
		start := p.i
		if !p.skipSpace() || !p.accept(name) {
			p.i = start
			return "", span{}, false
		}
		p.equals()
		value, at := p.quoted()
		return value, at, true
	}
	version, at, ok := field("version")
	if !ok {
		p.failHere(`the XML declaration must start with version="1.0"`)
	}
	minor, is1 := strings.CutPrefix(version, "1.")
	if !is1 || minor == "" || strings.Trim(minor, "0123456789") != "" {
		p.fail(at, "the XML version must be 1.0 or 1.1", "")
	}
	p.xml11 = version == "1.1"
	encoding, encodingAt, ok := field("encoding")
	if ok && encoding == "" {
		p.fail(encodingAt, "the encoding's name is empty", "")
	}
	standalone, at, ok := field("standalone")
	p.standalone = standalone == "yes"
	if ok && standalone != "yes" && standalone != "no" {
		p.fail(at, `standalone must be "yes" or "no"`, "")
	}
	p.skipSpace()
	p.expect("?>")
	return encoding, encodingAt
}
