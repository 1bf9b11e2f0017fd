package upgrade

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/beevik/etree"

	"github.com/xsdc/xsdc/internal/phrase"
)

// lexical returns the pattern for one lexical representation, or says why there is none.
func (u *upgrader) lexical(e *etree.Element, spec, primitive string) (pattern, whyNot string) {
	unwritable := "XSD 1.0 cannot write " + primitive + " in this form"
	switch picture := isPicture(spec); {
	case primitive == "boolean":
		if !slices.Contains([]string{"true", "false", "0", "1"}, spec) {
			return "", unwritable
		}
		return spec, ""
	case primitive == "duration" || timeFormats.of(primitive) != "":
		if !isTimeFormat(primitive, spec) {
			return "", unwritable
		}
		return fromTimeFormat(spec), ""
	case picture && u.september:
		u.changed(e, "%s is read as a regular expression, as the September 1999 draft says, and not as a picture", phrase.Quote(spec))
	case picture:
		if symbols := numberSymbols.of(primitive); symbols != "" && strings.Trim(spec, symbols) != "" {
			return "", unwritable
		}
		if strings.Contains(spec, "V") {
			u.changed(e, "the pattern for %s takes the same strings, but implies no decimal point", phrase.Quote(spec))
		}
		return fromPicture(spec)
	}
	return fromPerl(spec)
}

// timeFormats are the ISO 8601 formats that XSD 1.0 kept.
var timeFormats = table{
	{"date", "CCYY-MM-DD"}, {"gYearMonth", "CCYY-MM"}, {"gYear", "CCYY"}, {"gMonthDay", "--MM-DD"}, {"gMonth", "--MM"}, {"gDay", "---DD"},
	{"time", "hh:mm:ss hh:mm:ssZ hh:mm:ss.sss hh:mm:ss.sssZ"},
	{"dateTime", "CCYY-MM-DDThh:mm:ss CCYY-MM-DDThh:mm:ssZ CCYY-MM-DDThh:mm:ss.sss CCYY-MM-DDThh:mm:ss.sssZ"},
}

func isTimeFormat(typeName, spec string) bool {
	return slices.Contains(strings.Fields(timeFormats.of(typeName)), spec)
}

// withDigits puts a 9 for each digit of an ISO 8601 format.
func withDigits(format string) string {
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune("CYMDhms", r) {
			return '9'
		}
		return r
	}, format)
}

func fromTimeFormat(format string) string {
	return strings.NewReplacer(".999", `\.[0-9]+`, "9999", "[0-9]{4}", "99", "[0-9]{2}").Replace(withDigits(format))
}

// pictureSymbols are those of May 1999, appendix D, but for V, which matches nothing, and Z.
// The symbol cs is written ¤ here.
var pictureSymbols = table{
	{"A", `\p{L}`}, {"B", " "}, {"E", "E"}, {"S", `[+\-]`}, {"X", `[\s\S]`}, {"9", "[0-9]"}, {"1", "[01]"}, {"¤", `\p{Sc}`},
	{"0", "0"}, {"/", "/"}, {"-", "-"}, {".", `\.`}, {",", ","}, {"$", "$"},
}

// numberSymbols are the picture symbols that XSD 1.0's numbers can show.
var numberSymbols = table{{"decimal", "S910.-"}, {"float", "S910.-E"}, {"double", "S910.-E"}}

// isPicture tells a picture from a regular expression, which the draft leaves to the reader.
func isPicture(spec string) bool {
	for _, r := range strings.ReplaceAll(spec, "cs", "¤") {
		if r != 'V' && r != 'Z' && pictureSymbols.of(string(r)) == "" {
			return false
		}
	}
	return strings.ContainsAny(spec, "AXZ91")
}

func fromPicture(picture string) (pattern, whyNot string) {
	const mostZs = 32 // their pattern grows with the square
	var out strings.Builder
	afterDigits := false
	for rest := strings.ReplaceAll(picture, "cs", "¤"); rest != ""; {
		symbol, size := utf8.DecodeRuneInString(rest)
		after := strings.TrimLeft(rest, string(symbol))
		n := (len(rest) - len(after)) / size
		switch {
		case symbol != 'Z':
			out.WriteString(repeat(pictureSymbols.of(string(symbol)), n))
		case afterDigits || n > mostZs:
			return "", "only one short, leading run of Z has a pattern"
		default: // spaces may stand for the leading zeros
			forms := make([]string, n+1)
			for spaces := range forms {
				forms[spaces] = repeat(" ", spaces) + repeat("[0-9]", n-spaces)
			}
			out.WriteString("(" + strings.Join(forms, "|") + ")")
		}
		rest, afterDigits = after, afterDigits || symbol == 'Z' || symbol == '9'
	}
	return out.String(), ""
}

func repeat(atom string, n int) string {
	if n < 2 || atom == "" {
		return strings.Repeat(atom, n)
	}
	return fmt.Sprintf("%s{%d}", atom, n)
}
