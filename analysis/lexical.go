package analysis

import (
	"fmt"
	"strings"
	"sync"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/pattern"
	"github.com/xsdc/xsdc/internal/pattern/automaton"
	"github.com/xsdc/xsdc/internal/value/calendar"
	"github.com/xsdc/xsdc/internal/value/kind"
)

// This file has the lexical spaces of the primitive types as patterns. The
// derived types add theirs as facets. A test holds them against package builtin.

const (
	decimalPattern    = `[+\-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)`
	scientificPattern = decimalPattern + `[eE][+\-]?[0-9]+`
	ncNamePattern     = `[\i-[:]][\c-[:]]*`
	qNamePattern      = `(` + ncNamePattern + `:)?` + ncNamePattern
	hexPattern        = `([0-9a-fA-F]{2})*`
	zonePattern       = `(Z|[+\-]((0[0-9]|1[0-3]):[0-5][0-9]|14:00))`

	secondsPattern  = `[0-9]+(\.[0-9]+)?S`
	clockPattern    = `T([0-9]+H([0-9]+M)?(` + secondsPattern + `)?|[0-9]+M(` + secondsPattern + `)?|` + secondsPattern + `)`
	durationPattern = `-?P(([0-9]+Y([0-9]+M)?([0-9]+D)?|[0-9]+M([0-9]+D)?|[0-9]+D)(` + clockPattern + `)?|` + clockPattern + `)`

	base64Pattern = `(([A-Za-z0-9+/] ?){4})*(([A-Za-z0-9+/] ?){2}[AEIMQUYcgkosw048] ?=|[A-Za-z0-9+/] ?[AQgw] ?= ?=)?`
)

func (w *world) lexical(t *builtin.Type) *set {
	name := ""
	if t.Primitive() != nil {
		name = t.Primitive().Name()
	}
	switch name {
	case "", "string":
		return w.All
	case "boolean":
		return w.fixed(`true|false|1|0`)
	case "decimal":
		if _, err := t.Parse("+0", nil); err != nil && t.DerivesFrom("unsignedLong") {
			return w.fixed(`[0-9]+`)
		}
		return w.fixed(decimalPattern)
	case "float", "double":
		return w.Or(w.fixed(decimalPattern), w.fixed(scientificPattern), w.specialFloats(t, func(builtin.Value) bool { return true }))
	case "duration":
		return w.fixed(durationPattern)
	case "hexBinary":
		return w.fixed(hexPattern)
	case "base64Binary":
		return w.fixed(base64Pattern)
	case "QName", "NOTATION":
		return w.fixed(qNamePattern)
	case "anyURI":
		if w.version >= builtin.XSD11 {
			return w.All
		}
		return w.And(w.fixed(`([^%]|%[0-9a-fA-F]{2})*`), w.fixed(uriPattern()))
	}
	return w.fixed(momentPattern(calendar.FieldsOf(kind.Named(name)), w.version) + zonePattern + "?")
}

// momentPattern returns the pattern of a date or time without its time zone.
func momentPattern(fields calendar.Fields, version builtin.Version) string {
	const (
		month    = `(0[1-9]|1[0-2])`
		monthDay = `(` + month + `-(0[1-9]|1[0-9]|2[0-8])|(0[13-9]|1[0-2])-(29|30)|(0[13578]|1[02])-31)`
		fourths  = `(0[48]|[2468][048]|[13579][26])`
		time     = `(([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\.[0-9]+)?|24:00:00(\.0+)?)`
	)
	year := `-?([1-9][0-9]{3,}|0[1-9][0-9]{2}|00[1-9][0-9]|000[1-9])`
	leapYear := `-?(([1-9][0-9]*)?([0-9]{2}` + fourths + `|` + fourths + `00)|[1-9][0-9]*0000)`
	if version >= builtin.XSD11 {
		year, leapYear = `-?([1-9][0-9]{3,}|0[0-9]{3})`, `(`+leapYear+`|-?0000)`
	}
	date := `(` + year + `-` + monthDay + `|` + leapYear + `-02-29)`
	return map[calendar.Fields]string{
		calendar.DateTime:              date + `T` + time,
		calendar.Time:                  time,
		calendar.Date:                  date,
		calendar.Year | calendar.Month: year + `-` + month,
		calendar.Year:                  year,
		calendar.Month | calendar.Day:  `--(` + monthDay + `|02-29)`,
		calendar.Day:                   `---(0[1-9]|[12][0-9]|3[01])`,
		calendar.Month:                 `--` + month,
	}[fields]
}

// uriPattern returns where a URI reference may have # : [ and ].
func uriPattern() string {
	const (
		group = `[0-9a-fA-F]{1,4}`
		octet = `(25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])`
		last2 = `(` + group + `:` + group + `|(` + octet + `\.){3}` + octet + `)`
		path  = `[^#?\[\]]*`
		query = `(\?[^#]*)?`
	)
	// RFC 3986, §3.2.2, has a form for each number of groups after the "::".
	forms := []string{`(` + group + `:){6}` + last2}
	for after := range 8 {
		before, rest := "", ""
		if after < 7 {
			before = fmt.Sprintf(`((%s:){0,%d}%[1]s)?`, group, 6-after)
		}
		if after == 1 {
			rest = group
		} else if after > 1 {
			rest = fmt.Sprintf(`(%s:){%d}%s`, group, after-2, last2)
		}
		forms = append(forms, before+`::`+rest)
	}
	hosted := `//([^/#?\[\]@]*@)?\[(` + strings.Join(forms, "|") + `)\](:[0-9]*)?(/` + path + `)?` + query
	absolute := `[a-zA-Z][a-zA-Z0-9+.\-]*:([^/#\[\]][^#]*|/` + path + query + `|` + hosted + `)`
	relative := `[^:/#?\[\]]*(/` + path + `)?` + query + `|` + hosted
	return `(` + absolute + `|` + relative + `)(#[^#]*)?`
}

// fixedAutomata has the complete automata of this package's own patterns.
var fixedAutomata = struct {
	sync.Mutex
	byKey map[string]*automaton.Explorer
}{byKey: map[string]*automaton.Explorer{}}

// fixed returns the set of a pattern that is not a user's, and so is small and sound.
func (w *world) fixed(source string) *set {
	key := w.version.String() + source
	fixedAutomata.Lock()
	defer fixedAutomata.Unlock()
	if fixedAutomata.byKey[key] == nil {
		e := automaton.Explore(w.tree(source), budget)
		e.Complete(budget)
		fixedAutomata.byKey[key] = e
	}
	return w.Pattern(source, fixedAutomata.byKey[key])
}

func syntaxOf(version builtin.Version, source string) pattern.Syntax {
	return pattern.Syntax{XSD11: version >= builtin.XSD11, MaxDepth: len(source) + 1} // compile has applied the limits
}

func (w *world) tree(source string) *pattern.Node {
	tree, _, _ := syntaxOf(w.version, source).Parse(source)
	return tree
}

// matching returns the set of a user's pattern.
func (w *world) matching(source string) *set {
	if e := automaton.Explore(w.tree(source), budget); e != nil {
		return w.Pattern(source, e)
	}
	return w.opaque("pattern "+source, &atom{})
}
