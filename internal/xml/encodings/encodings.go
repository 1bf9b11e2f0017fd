// Package encodings finds x/text's legacy encodings by name. x/text's own
// indexes build large maps when a program starts, which few runs would use.
package encodings

import (
	"slices"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

// aliases gives, after each key, the other names in use for it.
var aliases = []string{
	"ascii usascii us iso646us ansix341968 cp367 csascii",
	"iso88591 latin1 l1 cp819 iso885911987 isoir100 csisolatin1",
	"iso88592 latin2 l2", "iso88593 latin3 l3", "iso88594 latin4 l4",
	"iso88595 cyrillic", "iso88596 arabic", "iso88597 greek", "iso88598 hebrew", "iso88599 latin5 l5",
	"iso885910 latin6 l6", "iso885913 latin7", "iso885914 latin8 l8", "iso885915 latin9", "iso885916 latin10 l10",
	"cp874 tis620 iso885911", "cp37 ebcdiccpus", "macintosh mac macroman", "macintoshcyrillic maccyrillic",
	"shiftjis sjis mskanji cp31j cp932", "euckr ksc5601 ksc56011987 cp949",
	"gbk gb2312 euccn cp936", "hzgb2312 hz", "big5 big5hkscs cp950",
}

// key reduces the spellings of a name to one: "IBM00858", "cp858" and "Windows
// Code Page 858" are all "cp858".
func key(name string) string {
	name = strings.Map(func(r rune) rune {
		if 'a' <= r && r <= 'z' || '0' <= r && r <= '9' {
			return r
		}
		return -1
	}, strings.TrimPrefix(strings.ToLower(name), "x-"))
	for _, prefix := range []string{"ibmcodepage", "windowscodepage", "windows", "ibm", "cp"} {
		if number, ok := strings.CutPrefix(name, prefix); ok {
			name = "cp" + strings.TrimLeft(number, "0")
			break
		}
	}
	for _, line := range aliases {
		if names := strings.Fields(line); slices.Contains(names, name) {
			return names[0]
		}
	}
	return name
}

// IsASCII reports whether a name means US-ASCII, for which x/text has no encoding.
func IsASCII(name string) bool { return key(name) == "ascii" }

// Legacy returns the encoding with the given name, or nil.
func Legacy(name string) encoding.Encoding {
	wanted := key(name)
	all := slices.Concat(charmap.All, japanese.All, korean.All, simplifiedchinese.All, traditionalchinese.All)
	for _, e := range all {
		if named, ok := e.(interface{ String() string }); ok && key(named.String()) == wanted {
			return e
		}
	}
	return nil
}

// UnicodeForm returns "UTF-8", "UTF-16" or "UTF-32" if a name means that, and otherwise "".
func UnicodeForm(name string) string {
	switch strings.ToUpper(name) {
	case "UTF-8", "UTF8":
		return "UTF-8"
	case "UTF-16", "UTF-16LE", "UTF-16BE", "UTF16", "ISO-10646-UCS-2", "UCS-2", "UNICODE":
		return "UTF-16"
	case "UTF-32", "UTF-32LE", "UTF-32BE", "ISO-10646-UCS-4", "UCS-4":
		return "UTF-32"
	}
	return ""
}
