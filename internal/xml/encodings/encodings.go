// Package encodings decodes the character encodings that a document may declare.
//
// It builds on x/text, and differs from it in three ways:
//
//   - x/text's tables are those of web browsers, which read Shift_JIS as Windows does, for one. XML means the
//     encodings that IANA registers, so tables.go corrects them to agree with iconv.
//   - Bytes that are no character become the byte 0xFF, which is not UTF-8. U+FFFD could be the text's own.
//   - It does nothing when a program starts, while x/text's indexes of names build large maps.
package encodings

//go:generate go run ../../../tools/genencodings

import (
	"slices"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

// An Encoding makes decoders to UTF-8. They can be given their input in pieces of any size.
type Encoding interface {
	NewDecoder() *encoding.Decoder
}

// Legacy returns the encoding with the given name, or nil if it is unknown or a form of Unicode.
func Legacy(name string) Encoding {
	wanted := key(name)
	switch wanted {
	case "iso2022jp":
		return iso2022JP{}
	case "hzgb2312":
		return hz{}
	case "userdefined": // browsers have it, and iconv does not
		return &table{base: charmap.XUserDefined.String()}
	}
	if t := findTable(wanted); t != nil {
		return t
	}
	return nil
}

// findTable returns the table with the given key, or nil.
func findTable(wanted string) *table {
	for i := range tables {
		if spelling(tables[i].name) == wanted {
			return &tables[i]
		}
	}
	return nil
}

// webEncoding returns the encoding that x/text calls by exactly this name, or nil.
func webEncoding(name string) encoding.Encoding {
	all := slices.Concat(charmap.All, japanese.All, korean.All, simplifiedchinese.All, traditionalchinese.All)
	for _, e := range all {
		if named, ok := e.(interface{ String() string }); ok && named.String() == name {
			return e
		}
	}
	return nil
}
