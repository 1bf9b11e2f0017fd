package analysis_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xsdc/xsdc/analysis"
	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/compile"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
)

// schemaOf compiles a type T from a short form: "base facet=value ...", or "member|member".
func schemaOf(t *testing.T, namespace, short string) (*component.Schema, *component.SimpleType) {
	t.Helper()
	fields := strings.Fields(short)
	body := `<xs:restriction base="xs:` + fields[0] + `">`
	for _, facet := range fields[1:] {
		kind, value, _ := strings.Cut(facet, "=")
		body += fmt.Sprintf(`<xs:%s %s="%s"/>`, kind, map[bool]string{true: "test", false: "value"}[kind == "assertion"], value)
	}
	if body += "</xs:restriction>"; strings.Contains(fields[0], "|") {
		body = `<xs:union memberTypes="xs:` + strings.ReplaceAll(short, "|", " xs:") + `"/>`
	}
	c := compile.Compiler{Version: builtin.XSD11, Overlay: map[string][]byte{"a.xsd": fmt.Appendf(nil,
		`<xs:schema xmlns:xs="%s" targetNamespace="%s"><xs:simpleType name="T">%s</xs:simpleType></xs:schema>`, builtin.Namespace, namespace, body)}}
	result, err := c.Files(context.Background(), "a.xsd")
	if err != nil {
		t.Fatal(err)
	}
	typ, _ := result.Schema.Lookup("T")
	return result.Schema, typ
}

func TestRelations(t *testing.T) {
	for _, c := range []struct {
		before, after string
		want          analysis.Relation
	}{
		{"string pattern=[A-Z]{3,3}", "string pattern=[A-Z][A-Z]{2}", analysis.Same},
		{"short", "integer minInclusive=-32768 maxInclusive=32767", analysis.Same},
		{`string pattern=\d`, "string pattern=[0-9]", analysis.Narrower},
		{"string enumeration=a enumeration=b", "string pattern=[ab]", analysis.Same},
		{"string enumeration=a", "token enumeration=a", analysis.Wider},
		{"int", "string", analysis.Wider},
		{"decimal", "double", analysis.Wider},
		{"boolean", "int", analysis.Incomparable},
		{"decimal totalDigits=3", "decimal totalDigits=3 maxInclusive=999", analysis.Same},
		{"date minInclusive=2000-01-01", "date minInclusive=2000-01-02", analysis.Narrower},
		{"double maxExclusive=1", "double maxInclusive=1", analysis.Wider},
		{"string maxLength=4000", "string maxLength=65535", analysis.Wider},
		{"string maxLength=4000", "string maxLength=2147483647", analysis.Wider},
		{"string maxLength=65535", "string maxLength=32767", analysis.Narrower},
		{"string maxLength=4000", "token maxLength=4000", analysis.Wider},
		{"date enumeration=2000-01-01", `date enumeration=2000-01-01 pattern=\d{4}-\d\d-\d\d`, analysis.Same},
		{"date enumeration=2000-01-01", "string enumeration=2000-01-01", analysis.Narrower},
		{"gYear enumeration=2019", "token enumeration=2019", analysis.Same},
		{"token maxLength=100 pattern=[^%]*", "string maxLength=100", analysis.Incomparable},
		{"int|date", "date|int", analysis.Same},
		{"NMTOKENS maxLength=2", "NMTOKENS maxLength=3", analysis.Wider},
		{"int", "int assertion=$value=$value", analysis.Unknown},
	} {
		before, oldType := schemaOf(t, "urn:iso:pain.001.001.03", c.before)
		after, newType := schemaOf(t, "urn:iso:pain.001.001.09", c.after)
		got := analysis.Compare(oldType, newType)
		if got.Relation != c.want {
			t.Errorf("%s to %s is %s, want %s", c.before, c.after, got.Relation, c.want)
		}
		if lost := c.want == analysis.Narrower || c.want == analysis.Incomparable; lost != (got.Lost != nil) ||
			lost && (oldType.Validate(*got.Lost) != nil || newType.Validate(*got.Lost) == nil) {
			t.Errorf("%s to %s has a wrong witness", c.before, c.after)
		}
		if changes := analysis.Diff(before, after); len(changes) > 1 || (len(changes) == 0) != (c.want == analysis.Same) {
			t.Errorf("%s to %s gives %v across versioned namespaces", c.before, c.after, changes)
		}
	}
}

func TestLintFindings(t *testing.T) {
	for short, want := range map[string]diag.Code{
		"string pattern=a{3} maxLength=2":                  diag.LintEmptyType,
		"int pattern=[0-9] enumeration=1 enumeration=10":   diag.LintRejectedValue,
		"int enumeration=1 enumeration=01":                 diag.LintRepeatedValue,
		"decimal|int":                                      diag.LintUnreachableMember,
		"string pattern=^a$":                               diag.LintAnchoredPattern,
		`token pattern=a|\tb`:                              diag.LintImpossiblePattern,
		"string pattern=[A-z]":                             diag.LintMixedRange,
		"string pattern=(^a$)|(^b$)":                       diag.LintAnchoredPattern,
		`string pattern=A(\d{4}|\d{9}) maxLength=5`:        diag.LintImpossiblePattern,
		"string pattern=(a|bbb){2} length=4":               "",
		"QName|NCName":                                     diag.LintUnreachableMember,
		"ENTITY|NCName":                                    "",
		"QName enumeration=xs:a pattern=q:a":               "",
		"int|decimal":                                      "",
		"string pattern=[!-~]+|$[0-9]":                     "",
		"int pattern=[0-9]{2} enumeration=1 enumeration=2": "", // 01 and 02 match
	} {
		s, _ := schemaOf(t, "urn:x", short)
		found := analysis.Lint(s)
		if has := slices.ContainsFunc(found, func(d *diag.Diagnostic) bool { return d.Code == want }); !has && (want != "" || len(found) > 0) {
			t.Errorf("%s: want %q, got %v", short, want, found)
		}
	}
}

func TestFirstSamples(t *testing.T) {
	for short, want := range map[string]string{
		"string pattern=.{1,35}":                                               `^.;.{35}$`,
		"string pattern=.*[A-Z].{20}":                                          `^.{21,};.{21,}$`,
		"decimal minExclusive=0 maxExclusive=0.001 totalDigits=4":              `^0.0001;0.0009$`,
		`time pattern=.*:00 minExclusive=08:00:00 maxExclusive=08:05:00`:       `^08:01:00;08:04:00$`,
		`double pattern=\d\.\d{3}E-\d\d minInclusive=1e-20 maxInclusive=2e-20`: `^1.000E-20;2.000E-20$`,
	} {
		_, typ := schemaOf(t, "urn:x", short)
		if got, err := analysis.Sample(typ, 2, 1); !regexp.MustCompile(want).MatchString(strings.Join(got, ";")) {
			t.Errorf("%s: %q, %v", short, got, err)
		}
	}
	_, typ := schemaOf(t, "urn:x", "string pattern=[A-Z]{1,35}")
	if got, _ := analysis.NearMisses(typ, 3, 1); !slices.Contains(got, "") || !slices.ContainsFunc(got, func(s string) bool { return len(s) == 36 }) {
		t.Errorf("near misses: %q", got)
	}
}

func TestSampleOfNothing(t *testing.T) {
	_, typ := schemaOf(t, "urn:x", "int minExclusive=1 maxExclusive=2")
	if _, err := analysis.Sample(typ, 1, 0); !errors.Is(err, analysis.ErrNone) {
		t.Errorf("got %v", err)
	}
}

func TestExports(t *testing.T) {
	for short, want := range map[string]string{
		"string minLength=1 maxLength=3":         `{"type":"string","minLength":1,"maxLength":3}`,
		"hexBinary length=2":                     `{"$ref":"#/$defs/xs:hexBinary","type":"string","contentEncoding":"base16","minLength":4,"maxLength":4}`,
		"base64Binary maxLength=3":               `{"$ref":"#/$defs/xs:base64Binary","type":"string","contentEncoding":"base64","maxLength":4}`,
		"NMTOKENS maxLength=2":                   `{"type":"array","items":{"$ref":"#/$defs/xs:NMTOKEN","type":"string"},"minItems":1,"maxItems":2}`,
		"integer totalDigits=3":                  `{"type":"integer","minimum":-999,"maximum":999}`,
		"decimal totalDigits=5 fractionDigits=2": `{"type":"number","minimum":-99999,"maximum":99999,"multipleOf":0.01} and a warning`,
		"int enumeration=+01 enumeration=2":      `{"type":"integer","enum":[1,2],"minimum":-2147483648,"maximum":2147483647}`,
		"boolean":                                `{"type":"boolean"}`,
		"double minExclusive=0":                  `{"type":"number","exclusiveMinimum":0}`,
		"QName enumeration=xs:int":               `{"type":"string","enum":["xs:int"]} and a warning`,
		"int assertion=$value>1":                 `{"type":"integer","minimum":-2147483648,"maximum":2147483647} and a warning`,
	} {
		s, _ := schemaOf(t, "urn:x", short)
		text, warnings := analysis.ExportJSONSchema(s)
		var exported struct {
			Defs map[string]json.RawMessage `json:"$defs"`
		}
		var got bytes.Buffer
		if err := errors.Join(json.Unmarshal(text, &exported), json.Compact(&got, exported.Defs["T"])); err != nil {
			t.Fatal(err)
		}
		if got.WriteString(strings.Repeat(" and a warning", len(warnings))); got.String() != want {
			t.Errorf("%s: got %s", short, &got)
		}

		text, _ = analysis.ExportXSD(s)
		c := compile.Compiler{Version: builtin.XSD11, Overlay: map[string][]byte{"b.xsd": text}}
		if back, err := c.Files(context.Background(), "b.xsd"); err != nil || analysis.Diff(s, back.Schema) != nil {
			t.Errorf("%s does not come back the same: %v\n%s", short, err, text)
		}
	}
}
