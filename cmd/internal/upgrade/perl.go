package upgrade

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// wordCharacters is the drafts' \w. That of XSD 1.0 has symbols, and lacks the underscore.
const wordCharacters = `\p{L}\p{Nd}_`

// fromPerl rewrites a regular expression of May 1999, appendix E, or says why
// it cannot. As in the draft's examples, it describes the whole string.
func fromPerl(rest string) (pattern, whyNot string) {
	var out strings.Builder
	depth, atStart, afterRepeat := 0, true, false
	for rest != "" {
		piece, size := "", 1
		repeats := quantifierSize(rest)
		switch c := rest[0]; {
		case c == '?' && afterRepeat: // reluctance does not change which strings match
			repeats = 0
		case repeats > 0:
			piece, size = rest[:repeats], repeats
		case c == '^' && atStart, c == '$' && depth == 0 && (len(rest) == 1 || rest[1] == '|'):
		case c == '^' || c == '$':
			return "", "a pattern has no anchors within it"
		case strings.HasPrefix(rest, "(?:"):
			piece, size, depth = "(", 3, depth+1
		case c == '(':
			piece, depth = "(", depth+1
		case c == ')':
			piece, depth = ")", depth-1
		case c == '|' || c == '.':
			piece = rest[:1]
		case c == '[':
			piece, size = perlClass(rest)
		default:
			piece, size = perlCharacter(rest, false)
		}
		if size == 0 {
			return "", "a pattern has nothing for its " + string([]rune(rest + " ")[:2])
		}
		out.WriteString(piece)
		rest, atStart, afterRepeat = rest[size:], piece == "|" && depth == 0, repeats > 0
	}
	return out.String(), ""
}

// quantifierSize returns the bytes in the quantifier that s starts with, or 0.
func quantifierSize(s string) int {
	switch s[0] {
	case '*', '+', '?':
		return 1
	case '{':
		after := strings.TrimLeft(s[1:], "0123456789,")
		if strings.HasPrefix(after, "}") && s[1] != ',' && s[1] != '}' {
			return len(s) - len(after) + 1
		}
	}
	return 0
}

// perlClass rewrites the class that s starts with. The size is 0 if it cannot.
func perlClass(s string) (class string, size int) {
	first := 1
	if strings.HasPrefix(s, "[^") {
		first = 2
	}
	out := []byte(s[:first])
	startsRange := false // whether a hyphen here would make a range
	for i := first; i < len(s); i += size {
		if s[i] == ']' && i > first {
			return string(out) + "]", i + 1
		}
		var piece string
		if s[i] == '-' && startsRange && !strings.HasPrefix(s[i:], "-]") && i+1 < len(s) {
			piece, size = perlCharacter(s[i+1:], true)
			piece, size, startsRange = "-"+piece, size+min(size, 1), false
		} else {
			piece, size = perlCharacter(s[i:], true)
			startsRange = size != 2 || !strings.Contains(`\d\D\s\S\w`, s[i:i+2])
		}
		if size == 0 {
			break
		}
		out = append(out, piece...)
	}
	return "", 0
}

// perlCharacter rewrites the character or escape that s starts with. The size is 0 if it cannot.
func perlCharacter(s string, inClass bool) (piece string, size int) {
	r, size := utf8.DecodeRuneInString(s)
	if r == '\\' {
		r, size = utf8.DecodeRuneInString(s[1:])
		switch {
		case size == 0:
			return "", 0
		case strings.ContainsRune("tnrdDsS", r):
			return s[:2], 2
		case r == 'w' && inClass:
			return wordCharacters, 2
		case r == 'w':
			return "[" + wordCharacters + "]", 2
		case r == 'W' && !inClass:
			return "[^" + wordCharacters + "]", 2
		case unicode.IsLetter(r) || unicode.IsDigit(r): // \x41 and \101; not \b or \1
			var err error
			if r, _, _, err = strconv.UnquoteChar(s, 0); err != nil || !strings.Contains("x0123", s[1:2]) || r < ' ' && !strings.ContainsRune("\t\n\r", r) {
				return "", 0
			}
			size = 3
		}
		size++
	}
	special := `\|.?*+(){}[]`
	if inClass {
		special = `\-^[]`
	}
	if strings.ContainsRune(special, r) {
		return `\` + string(r), size
	}
	return string(r), size
}
