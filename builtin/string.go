package builtin

import (
	"strings"
	"unicode/utf8"

	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

const errWhiteSpace reason = "its white space is not normalised"

func checkString(t *Type, s string) error {
	switch {
	case t.whiteSpace.Normalize(s) != s:
		return errWhiteSpace
	case xmlchar.IndexInvalid(s) < 0:
		return nil
	case !utf8.ValidString(s):
		return reason("it is not UTF-8")
	}
	return reason("it has a character that XML does not allow")
}

// checkLanguage matches [a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})* (§3.3.3).
func checkLanguage(_ *Type, s string) error {
	const errLanguage reason = "expected a language tag such as en or de-CH"
	first := true
	for subtag := range strings.SplitSeq(s, "-") {
		if len(subtag) < 1 || len(subtag) > 8 {
			return errLanguage
		}
		for i := range len(subtag) {
			if !isLetter(subtag[i]) && (first || !isDigit(subtag[i])) {
				return errLanguage
			}
		}
		first = false
	}
	return nil
}

// Each range of ASCII takes one comparison, since the bytes below it wrap
// around. Setting caseBit makes a letter lower case.
const caseBit = 'a' - 'A'

func isDigit(c byte) bool    { return c-'0' < 10 }
func isLetter(c byte) bool   { return (c|caseBit)-'a' < 26 }
func isHexDigit(c byte) bool { return isDigit(c) || (c|caseBit)-'a' < 6 }

func checkNameToken(t *Type, s string) error {
	if s == "" || xmlchar.TokenLength(s, t.rules.names) < len(s) {
		return reason("expected one or more letters, digits or . - _ :")
	}
	return nil
}

func checkName(t *Type, s string) error {
	if !xmlchar.IsName(s, t.rules.names) {
		return reason("expected a letter, _ or : and then letters, digits or . - _ :")
	}
	return nil
}

func checkNCName(t *Type, s string) error {
	if !xmlchar.IsNCName(s, t.rules.names) {
		return reason("expected a letter or _ and then letters, digits or . - _")
	}
	return nil
}

func checkList(t *Type, s string) error {
	if s == "" {
		return reason("expected at least one item")
	}
	for item := range strings.SplitSeq(s, " ") {
		if err := t.item.check(t.item, item); err != nil {
			return err
		}
	}
	return nil
}

func checkBoolean(_ *Type, s string) error {
	if s != "true" && s != "false" && s != "1" && s != "0" {
		return reason("expected true, false, 1 or 0")
	}
	return nil
}

func checkNever(*Type, string) error { return reason("the type has no values") }
