package builtin_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/xsdc/xsdc/builtin"
)

// TestPatterns tries each ASCII character at each place of some literals, against the type's pattern.
func TestPatterns(t *testing.T) {
	for _, tc := range []struct{ name, pattern, examples string }{
		{"language", `[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*`, "a abcdefgh-1234567z x-a-b"},
		{"NMTOKEN", `[-.:\w]+`, "1 a:b"},
		{"Name", `[A-Za-z_:][-.:\w]*`, "a a1"},
		{"NCName", `[A-Za-z_][-.\w]*`, "a a1"},
		{"ID", `[A-Za-z_][-.\w]*`, "a1"},
		{"IDREF", `[A-Za-z_][-.\w]*`, "a1"},
		{"ENTITY", `[A-Za-z_][-.\w]*`, "a1"},
		{"boolean", `true|false|1|0`, "true false 1"},
		{"hexBinary", `([0-9a-fA-F]{2})*`, "0a 0aF"},
		{"integer", `[-+]?\d+`, "1 -10"},
		{"decimal", `[-+]?(\d+\.?\d*|\.\d+)`, "1 -1.0"},
		{"float", `[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?|-?INF|NaN`, "1.5e-3 INF NaN"},
	} {
		typ := builtin.Lookup(v10, tc.name)
		pattern := regexp.MustCompile("^(" + tc.pattern + ")$")
		check := func(s string) {
			if _, err := typ.Parse(s, nil); (err == nil) != pattern.MatchString(s) {
				t.Errorf("%s %q: %v", typ, s, err)
			}
		}
		for s := range strings.FieldsSeq(tc.examples) {
			for i := range len(s) + 1 {
				rest := s[min(i+1, len(s)):]
				check(s[:i] + rest)
				for c := '!'; c <= '~'; c++ {
					check(s[:i] + string(c) + rest)
					check(s[:i] + string(c) + s[i:])
				}
			}
		}
	}
}

func TestURIs(t *testing.T) {
	const brackets = "[ and ] can only"
	for want, uris := range map[string]string{
		"": `a a:b a+b-c.1:d /a:b ?a:b #a:b a/b:c %2f %Ff%00x a#b # ?[a] #[a] a:b[c] a:/b?[c] a:?[ ~é
			//[::1] //[::1]/a //@[::1]: s://u:p@[::ffff:1.2.3.4]:80/`,
		"is not a scheme":    `:a 1:a +a:b a_b:c é:a a%20:b a~:b`,
		"nothing follows":    `a: a:#b`,
		"% must be followed": `% %2 %2g %g2 a:%2 #%`,
		"more than one #":    `## a:b#c#`,
		brackets: `[ ] a[b] a:[b] a:/[b] /[::1] /a[::1] //[::1 //[::1]/[ //[1.2.3.4] //[a] //[::1%25a]
			//u[::1] //u@@[::1] //]@[::1] //[::1]80 //[::1]:8a //[::1]] a:[::1]`,
	} {
		for uri := range strings.FieldsSeq(uris) {
			_, err := builtin.Lookup(v10, "anyURI").Parse(uri, nil)
			if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
				t.Errorf("%s: got %v, want %q", uri, err, want)
			}
			parse(t, v11, "anyURI", uri)
		}
	}
}

// TestURIScan puts a faulty byte in each lane of the scan, and in what is left after it.
func TestURIScan(t *testing.T) {
	const plain = "ghijklmnopq"
	for i := range len(plain) + 1 {
		for _, fault := range []string{"\x00", "\x1f", "\x80", "%", "[", "]", "##"} {
			s := plain[:i] + fault + plain[i:]
			if _, err := builtin.Lookup(v10, "anyURI").Parse(s, nil); err == nil {
				t.Errorf("%q is accepted", s)
			}
		}
		s := plain[:i] + "  " + plain[i:]
		if got := parse(t, v10, "anyURI", s).Literal(); got != builtin.Collapse.Normalize(s) {
			t.Errorf("%q is normalised to %q", s, got)
		}
	}
}

func TestReasons(t *testing.T) {
	for _, tc := range []struct {
		version             builtin.Version
		name, literal, want string
	}{
		{v10, "string", "\xff", "not UTF-8"},
		{v10, "string", "\x00", "XML does not allow"},
		{v10, "token", " a\x00", "XML does not allow"},
		{v10, "NMTOKENS", " ", "at least one item"},
		{v10, "IDREFS", "a 1", "expected a letter or _"},
		{v10, "ENTITIES", "a b:c", "expected a letter or _"},
		{v10, "hexBinary", "abc", "odd number"},
		{v10, "base64Binary", " QQ= ", "groups of four"},
		{v10, "float", "+INF", "XSD 1.0 spells it INF"},
		{v10, "float", "inf", "expected a number"},
		{v10, "unsignedInt", "-1", "out of range"},
		{v10, "unsignedInt", "", "expected digits"},
		{v10, "QName", "a:b:c", "at most one colon"},
		{v10, "NOTATION", "unbound:a", "not bound"},
		{v10, "duration", "1D", "expected a duration such as"},
		{v10, "dateTime", "x", "expected YYYY-MM-DDThh:mm:ss, with an optional fraction"},
		{v10, "time", "x", "expected hh:mm:ss, with an optional fraction"},
		{v10, "date", "x", "expected YYYY-MM-DD, with an optional time zone"},
		{v10, "gYearMonth", "x", "expected YYYY-MM,"},
		{v10, "gYear", "x", "expected YYYY,"},
		{v10, "gMonthDay", "x", "expected --MM-DD,"},
		{v10, "gDay", "x", "expected ---DD,"},
		{v10, "gMonth", "x", "expected --MM,"},
		{v10, "gMonth", "--13", "the month must be"},
		{v11, "dateTimeStamp", "2000-01-01T00:00:00", "needs a time zone"},
		{v11, "dateTimeStamp", "2000", "expected YYYY-MM-DDT"},
		{v11, "yearMonthDuration", "P1M0D", "years and months"},
		{v11, "yearMonthDuration", "x", "years and months"},
		{v11, "dayTimeDuration", "P0M1D", "days and time"},
		{v11, "dayTimeDuration", "x", "days and time"},
		{v11, "error", "", "no values"},
	} {
		_, err := builtin.Lookup(tc.version, tc.name).Parse(tc.literal, nil)
		if err == nil || !strings.Contains(err.Error(), tc.want) {
			t.Errorf("%s %q: got %v, want %s", tc.name, tc.literal, err, tc.want)
		}
	}
}

func TestWhiteSpaceIsNormalised(t *testing.T) {
	for _, tc := range [][3]string{
		{"anySimpleType", " a\t", " a\t"},
		{"base64Binary", " Q\tQ  ==", "Q Q =="},
		{"NMTOKENS", "a  b", "a b"},
		{"date", "\n2000-01-01 ", "2000-01-01"},
	} {
		if got := parse(t, v10, tc[0], tc[1]).Literal(); got != tc[2] {
			t.Errorf("%s %q is normalised to %q", tc[0], tc[1], got)
		}
	}
}

func TestNamespacesOfQNames(t *testing.T) {
	qname := builtin.Lookup(v10, "QName")
	v, _ := qname.Parse("a", builtin.Prefixes{"": "urn:default"})
	if name, err := v.QName(); err != nil || name.Space != "urn:default" {
		t.Errorf("without a prefix: %s, %v", name, err)
	}
	if _, err := qname.Parse("a", nil); err != nil {
		t.Errorf("without namespaces: %v", err)
	}
	if _, err := qname.Parse("p:a", builtin.Prefixes{"p": ""}); err == nil {
		t.Error("a prefix that was undeclared is bound")
	}
}
