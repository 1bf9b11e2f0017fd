package cli

import (
	"os"
	"strings"
)

// A line is the start of a command line, as a shell would read it.
type line struct {
	words []string // the last is the one being typed, and may be empty
	quote byte     // the quotation mark that is still open, or 0
}

// splitLine reads what bash, zsh and fish have in common: quotation marks,
// backslashes, ~ and exported variables. Unlike the shells' eval, it runs nothing.
func splitLine(text string) line {
	var l line
	var word []byte
	start := 0 // of the word, in text
	for i := 0; i < len(text); i++ {
		c, rest := text[i], text[i+1:]
		switch {
		case l.quote != 0 && c == l.quote:
			l.quote = 0
		case l.quote == '\'':
			word = append(word, c)
		case c == '\\' && strings.HasPrefix(rest, "\n"):
			if i == start {
				start += 2
			}
			i++
		case c == '\\' && rest == "": // what it escapes is not typed yet
		case c == '\\' && (l.quote == 0 || strings.IndexByte("\"\\$`", rest[0]) >= 0):
			word = append(word, rest[0])
			i++
		case c == '$':
			value, size := variable(rest)
			word = append(word, value...)
			i += size
		case l.quote != 0:
			word = append(word, c)
		case c == '"' || c == '\'':
			l.quote = c
		case c == '~' && i == start && strings.HasPrefix(rest, "/"):
			word = append(word, os.Getenv("HOME")...)
		case c == ' ' || c == '\t' || c == '\n':
			if i > start {
				l.words = append(l.words, string(word))
			}
			word = nil
			start = i + 1
		default:
			word = append(word, c)
		}
	}
	l.words = append(l.words, string(word))
	return l
}

func (l line) lastWord() string { return l.words[len(l.words)-1] }

// variable reads the NAME or {NAME} after a dollar sign. It returns the value, and how many bytes it read.
func variable(text string) (value string, size int) {
	if end := strings.IndexByte(text, '}'); end > 0 && text[0] == '{' {
		return os.Getenv(text[1:end]), end + 1
	}
	after := strings.TrimLeftFunc(text, func(r rune) bool {
		return r == '_' || '0' <= r && r <= '9' || 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z'
	})
	name := text[:len(text)-len(after)]
	if name == "" {
		return "$", 0
	}
	return os.Getenv(name), len(name)
}

// escape returns what to type at the end of the line so that bash reads text.
func (l line) escape(text string) string {
	if l.quote == '\'' {
		return strings.ReplaceAll(text, "'", `'\''`)
	}
	special := "\"\\$`"
	if l.quote == 0 {
		special += " \t'!#&()*;<>?[]{|}~"
	}
	var escaped []byte
	for _, c := range []byte(text) {
		switch {
		case strings.IndexByte(special, c) >= 0:
			escaped = append(escaped, '\\', c)
		case c == '!': // within double quotes, it recalls history and a backslash would stay
			escaped = append(escaped, `"\!"`...)
		default:
			escaped = append(escaped, c)
		}
	}
	return string(escaped)
}
