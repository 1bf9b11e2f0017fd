package encodings

import (
	"slices"
	"strings"
)

// aliases gives, after each key, the other names that IANA, iconv and Java have for it.
var aliases = []string{
	"ascii usascii us iso646us ansix341968 ansix341986 iso646irv1991 isoir6 cp367",
	"iso88591 latin1 isolatin1 l1 cp819 iso885911987 isoir100 88591",
	"iso88592 latin2 isolatin2 l2 cp912 iso885921987 isoir101",
	"iso88593 latin3 isolatin3 l3 iso885931988 isoir109",
	"iso88594 latin4 isolatin4 l4 iso885941988 isoir110",
	"iso88595 cyrillic isolatincyrillic cp915 iso885951988 isoir144",
	"iso88596 arabic isolatinarabic cp1089 iso885961987 isoir127 ecma114 asmo708 iso88596e iso88596i",
	"iso88597 greek isolatingreek cp813 iso885971987 isoir126 ecma118 elot928 greek8",
	"iso88598 hebrew isolatinhebrew cp916 iso885981988 isoir138 iso88598e iso88598i",
	"iso88599 latin5 isolatin5 l5 cp920 iso885991989 isoir148",
	"iso885910 latin6 isolatin6 l6 iso8859101992 isoir157",
	"iso885913 latin7 l7 isoir179",
	"iso885914 latin8 l8 iso8859141998 isoir199 isoceltic",
	"iso885915 latin9 l9 cp923 iso885915fdis isoir203",
	"iso885916 latin10 l10 iso8859162001 isoir226",
	"cp874 tis620",
	"cp437 437 pc8codepage437", "cp775 pc775baltic", "cp850 850 pc850multilingual", "cp852 852 pcp852",
	"cp855 855", "cp857 857", "cp860 860", "cp861 861 cpis", "cp862 862 pc862latinhebrew", "cp863 863",
	"cp865 865", "cp866 866", "cp869 869 cpgr",
	"cp37 ebcdiccpus ebcdiccpca ebcdiccpwt ebcdiccpnl", "cp277 ebcdiccpdk ebcdiccpno", "cp278 ebcdiccpfi ebcdiccpse",
	"cp280 ebcdiccpit", "cp284 ebcdiccpes", "cp285 ebcdiccpgb", "cp297 ebcdiccpfr", "cp500 ebcdiccpbe ebcdiccpch",
	"cp870 ebcdiccproece ebcdiccpyu", "cp871 ebcdiccpis",
	"macintosh mac macroman", "maccyrillic macintoshcyrillic",
	"shiftjis sjis mskanji", "cp932 cp31j", "eucjp ujis eucpkdfmtjapanese extendedunixcodepackedformatforjapanese",
	"iso2022jp jis",
	"euckr ksc5601", "cp949 uhc ksc56011987 ksc56011989 isoir149 korean",
	"gb2312 euccn gb231280 isoir58 chinese", "gbk cp936", "hzgb2312 hz", "big5 cp950",
}

// key returns the one spelling that stands for all the names of an encoding.
func key(name string) string {
	name = spelling(name)
	for _, line := range aliases {
		if !strings.Contains(line, name) {
			continue
		}
		if names := strings.Fields(line); slices.Contains(names, name) {
			return names[0]
		}
	}
	return name
}

// spelling reduces the ways to write a name to one: "IBM00858", "csIBM00858",
// "x-cp858" and "Windows Code Page 858" are all "cp858".
func spelling(name string) string {
	name = strings.Map(func(r rune) rune {
		if 'a' <= r && r <= 'z' || '0' <= r && r <= '9' {
			return r
		}
		return -1
	}, strings.TrimPrefix(strings.ToLower(name), "x-"))
	name = strings.TrimPrefix(name, "cs") // IANA has such an alias for every encoding
	for _, prefix := range []string{"ibmcodepage", "windowscodepage", "windows", "ibm", "ccsid", "cp", "ms"} {
		if number, ok := strings.CutPrefix(name, prefix); ok && number != "" && number[0] <= '9' {
			return "cp" + strings.TrimLeft(number, "0")
		}
	}
	return name
}

// IsASCII reports whether a name means US-ASCII, for which x/text has no encoding.
func IsASCII(name string) bool { return key(name) == "ascii" }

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
