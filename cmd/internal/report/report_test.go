package report_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/xsdc/xsdc/cmd/internal/report"
	"github.com/xsdc/xsdc/diag"
)

// marked returns the position between « and » in a file with the given text.
func marked(name, text string) diag.Pos {
	before, rest, _ := strings.Cut(text, "«")
	within, after, _ := strings.Cut(rest, "»")
	return diag.NewSource(name, before+within+after).Span(len(before), len(before+within))
}

// examples has a diagnostic with every part, one of two lines, and one for a whole file.
var examples = diag.List{
	{
		Pos:     marked("a.xsd", "<a>\né «xyz» </a>"),
		Code:    diag.PatternSyntax,
		Message: "<wrong>",
		Notes: []diag.Note{
			{Pos: diag.At("b.xsd", 7, 8), Message: "see"},
			{Pos: diag.At("c.xsd", 0, 0), Message: "too"},
		},
		Help: "mend it",
	},
	{Pos: marked("a.xsd", "1«2\n34»5"), Severity: diag.Warning, Code: diag.UnknownBlock, Message: "odd"},
	{Pos: diag.At("d.xsd", 0, 0), Code: diag.PatternSyntax, Message: "bad"},
}

func expect(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

// expectJSON ignores the white space between tokens.
func expectJSON(t *testing.T, got *bytes.Buffer, want string) {
	t.Helper()
	var a, b bytes.Buffer
	if err := json.Compact(&a, got.Bytes()); err != nil {
		t.Fatal(err)
	}
	if err := json.Compact(&b, []byte(want)); err != nil {
		t.Fatal(err)
	}
	expect(t, a.String(), b.String())
}

func text(colors report.Palette, list ...*diag.Diagnostic) string {
	var out strings.Builder
	report.Text(&out, list, colors)
	return out.String()
}

func TestText(t *testing.T) {
	expect(t, text(false, examples...), `a.xsd:2:3: error: <wrong> [src-pattern-value]
    2 | é xyz </a>
      |   ^^^
b.xsd:7:8: note: see
c.xsd: note: too
help: mend it
a.xsd:1:2: warning: odd [`+string(diag.UnknownBlock)+`]
    1 | 12
      |  ^
d.xsd: error: bad [src-pattern-value]
`)
	expect(t, text(false, &diag.Diagnostic{Code: "c", Message: "nowhere"}), "error: nowhere [c]\n")
}

func TestTextInColour(t *testing.T) {
	tags := strings.NewReplacer("\x1b[1m", "<b>", "\x1b[1;31m", "<red>", "\x1b[1;32m", "<green>",
		"\x1b[1;33m", "<yellow>", "\x1b[1;36m", "<cyan>", "\x1b[0m", "</>")
	warning := &diag.Diagnostic{Pos: marked("a", "«x»"), Severity: diag.Warning, Code: "c", Message: "m"}
	failure := &diag.Diagnostic{Code: "c", Message: "m", Notes: []diag.Note{{Message: "n"}}, Help: "h"}
	expect(t, tags.Replace(text(true, warning, failure)), `<b>a:1:1:</> <yellow>warning:</> <b>m</> [c]
    1 | x
      | <yellow>^</>
<red>error:</> <b>m</> [c]
<cyan>note:</> n
<green>help:</> h
`)
}

func TestExcerpts(t *testing.T) {
	full := strings.Repeat("x", 100) // as much as is shown of each part
	spaces := strings.Repeat(" ", 100)
	for _, c := range []struct{ name, source, line, carets string }{
		{"empty", "a«»b", "ab", " ^"},
		{"tabs", "\t«\t»\t.", "            .", "    ^^^^"},
		{"wide", "日Ａ«本»", "日Ａ本", "    ^^"},
		{"combining", "e\u0301«e\u20dd»", "e\u0301e\u20dd", " ^"},
		{"invisible", "\u202e«\u202e»\u202e", `\u202e\u202e\u202e`, "      ^^^^^^"},
		{"just fits", full + "«y»" + full, full + "y" + full, spaces + "^"},
		{"cut before", "w" + full + "«y»", "…" + full + "y", spaces + " ^"},
		{"cut after", "«y»" + full + "𝒛", "y" + full + "…", "^"},
		{"cut within", "«" + full + full + "y»", full + full + "…", strings.Repeat("^", 100)},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, got, _ := strings.Cut(text(false, &diag.Diagnostic{Pos: marked("a", c.source)}), "\n")
			expect(t, got, "    1 | "+c.line+"\n      | "+c.carets+"\n")
		})
	}
	_, got, _ := strings.Cut(text(false, &diag.Diagnostic{Pos: marked("a", strings.Repeat("\n", 99999)+"«x»")}), "\n")
	expect(t, got, "100000 | x\n       | ^\n")
}

func TestUsersTextStaysText(t *testing.T) {
	const odd = "\x1b[2J\r\n::error::"
	pos := marked(odd, "«"+odd+"»")
	list := diag.List{{Pos: pos, Message: odd, Notes: []diag.Note{{Pos: pos, Message: odd}}, Help: odd}}
	var github strings.Builder
	report.GitHub(&github, list)
	for out, lines := range map[string]int{text(false, list...): 5, github.String(): 1} {
		if strings.ContainsAny(out, "\x1b\r") || strings.Count(out, "\n") != lines {
			t.Errorf("want %d lines without controls, got %q", lines, out)
		}
	}
}

func TestGitHub(t *testing.T) {
	var out strings.Builder
	report.GitHub(&out, examples)
	report.GitHub(&out, diag.List{{Pos: marked("a,b:%", "x«»"), Code: "c", Message: "1,2:%"}})
	expect(t, out.String(), "::error file=a.xsd,line=2,endLine=2,col=3,endColumn=5,title=src-pattern-value::"+
		`<wrong>%0Ab.xsd:7:8: note: see%0Ac.xsd: note: too%0Ahelp: mend it
::warning file=a.xsd,line=1,endLine=2,title=`+string(diag.UnknownBlock)+`::odd
::error file=d.xsd,title=src-pattern-value::bad
::error file=a%2Cb%3A%25,line=1,endLine=1,col=2,endColumn=2,title=c::1,2:%25
`)
}

func TestJSON(t *testing.T) {
	var out bytes.Buffer
	if err := report.JSON(&out, examples); err != nil {
		t.Fatal(err)
	}
	expectJSON(t, &out, `{"diagnostics": [
		{"file": "a.xsd", "line": 2, "column": 3, "endLine": 2, "endColumn": 6,
			"severity": "error", "code": "src-pattern-value", "message": "<wrong>",
			"notes": [
				{"file": "b.xsd", "line": 7, "column": 8, "message": "see"},
				{"file": "c.xsd", "line": 0, "column": 0, "message": "too"}],
			"help": "mend it"},
		{"file": "a.xsd", "line": 1, "column": 2, "endLine": 2, "endColumn": 3,
			"severity": "warning", "code": "`+string(diag.UnknownBlock)+`", "message": "odd"},
		{"file": "d.xsd", "line": 0, "column": 0, "endLine": 0, "endColumn": 0,
			"severity": "error", "code": "src-pattern-value", "message": "bad"}]}`)

	out.Reset()
	if err := report.JSON(&out, nil); err != nil {
		t.Fatal(err)
	}
	expect(t, out.String(), "{\n  \"diagnostics\": []\n}\n")
	if place := report.PlaceOf(diag.Pos{}); place != nil {
		t.Errorf("nowhere is at %v", place)
	}
}

func sarif(t *testing.T, list ...*diag.Diagnostic) *bytes.Buffer {
	var out bytes.Buffer
	if err := report.SARIF(&out, list, "v1"); err != nil {
		t.Fatal(err)
	}
	return &out
}

func TestSARIF(t *testing.T) {
	log := func(rules, results string) string {
		return `{"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", "runs": [{
			"tool": {"driver": {"name": "xsdc", "version": "v1", "rules": [` + rules + `]}},
			"columnKind": "unicodeCodePoints", "results": [` + results + `]}]}`
	}
	rule := func(code diag.Code) string {
		return fmt.Sprintf(`{"id": "%s", "shortDescription": {"text": "%s"}, "fullDescription": {"text": "%[2]s"},
			"help": {"text": "%[2]s For an example, see %[3]s#%[1]s"}, "helpUri": "%[3]s#%[1]s"}`,
			code, code.Summary(), "https://github.com/xsdc/xsdc/blob/main/docs/codes.md")
	}
	const top = `"region": {"startLine": 1, "startColumn": 1, "endLine": 1, "endColumn": 1}`
	expectJSON(t, sarif(t), log("", ""))
	expectJSON(t, sarif(t, examples...), log(rule(diag.PatternSyntax)+","+rule(diag.UnknownBlock), `
		{"ruleId": "src-pattern-value", "ruleIndex": 0, "level": "error", "message": {"text": "<wrong>\nhelp: mend it"},
			"locations": [{"physicalLocation": {"artifactLocation": {"uri": "a.xsd"},
				"region": {"startLine": 2, "startColumn": 3, "endLine": 2, "endColumn": 6}}}],
			"relatedLocations": [
				{"id": 1, "physicalLocation": {"artifactLocation": {"uri": "b.xsd"},
					"region": {"startLine": 7, "startColumn": 8, "endLine": 7, "endColumn": 8}},
					"message": {"text": "see"}},
				{"id": 2, "physicalLocation": {"artifactLocation": {"uri": "c.xsd"}, `+top+`},
					"message": {"text": "too"}}]},
		{"ruleId": "`+string(diag.UnknownBlock)+`", "ruleIndex": 1, "level": "warning", "message": {"text": "odd"},
			"locations": [{"physicalLocation": {"artifactLocation": {"uri": "a.xsd"},
				"region": {"startLine": 1, "startColumn": 2, "endLine": 2, "endColumn": 3}}}]},
		{"ruleId": "src-pattern-value", "ruleIndex": 0, "level": "error", "message": {"text": "bad"},
			"locations": [{"physicalLocation": {"artifactLocation": {"uri": "d.xsd"}, `+top+`}}]}`))
}

func TestSARIFEscapes(t *testing.T) {
	absolute, uri := "/x/a b.xsd", "file:///x/a%20b.xsd"
	if runtime.GOOS == "windows" {
		absolute, uri = "C:/x/a b.xsd", "file:///C:/x/a%20b.xsd"
	}
	got := sarif(t, &diag.Diagnostic{
		Pos:     diag.At(absolute, 0, 0),
		Code:    diag.NeedsXSD11,
		Message: "{0}",
		Help:    "[a](b)",
		Notes:   []diag.Note{{Pos: diag.At("#%.xsd", 0, 0), Message: "{1}"}, {Message: "nowhere"}},
	}).String()
	if !strings.Contains(got, `codes.md#needs-xsd-11"`) {
		t.Errorf("the link has the wrong anchor in\n%s", got)
	}
	for _, want := range []string{uri, `%23%25.xsd`, `{{0}}\nhelp: [a\\](b)\nnote: nowhere`, `{{1}}`} {
		if !strings.Contains(got, `"`+want+`"`) {
			t.Errorf("want %s in\n%s", want, got)
		}
	}
}

func TestPathInEachFormat(t *testing.T) {
	d := &diag.Diagnostic{Pos: diag.At("a.xml", 1, 2), Code: diag.TypeValid, Message: "m", Path: "/a/b[2]"}
	expect(t, text(false, d), "a.xml:1:2: error: m [cvc-type]\npath: /a/b[2]\n")
	var github bytes.Buffer
	report.GitHub(&github, diag.List{d})
	expect(t, github.String(), "::error file=a.xml,line=1,endLine=1,col=2,endColumn=2,title=cvc-type::m%0Apath: /a/b[2]\n")
	if log := sarif(t, d).String(); !strings.Contains(log, `"fullyQualifiedName": "/a/b[2]"`) {
		t.Errorf("no path in %s", log)
	}

	var out bytes.Buffer
	documents := report.NewDocuments(&out)
	documents.Add(report.Verdict{File: "a.xml"}, diag.List{d})
	documents.Add(report.Verdict{File: `"b"`, Valid: true}, nil)
	documents.Add(report.Verdict{File: "c", Error: "e"}, nil)
	documents.Close()
	expectJSON(t, &out, `{"documents": [
		{"file": "a.xml", "valid": false, "diagnostics": [{"file": "a.xml", "line": 1, "column": 2,
			"endLine": 1, "endColumn": 2, "severity": "error", "code": "cvc-type", "message": "m", "path": "/a/b[2]"}]},
		{"file": "\"b\"", "valid": true, "diagnostics": []},
		{"file": "c", "valid": false, "error": "e", "diagnostics": []}]}`)
}
