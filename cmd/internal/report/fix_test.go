package report_test

import (
	"bytes"
	"encoding/json"
	"strings"
	"testing"

	"github.com/xsdc/xsdc/cmd/internal/report"
	"github.com/xsdc/xsdc/diag"
)

func TestFixes(t *testing.T) {
	name := marked("a b.xsd", "<a>\né «xyz» </a>")
	fix := diag.Fix{Title: "Change to {0,", Edits: []diag.Edit{{Pos: name}, {Pos: name.End(), Text: "&lt;"}}}
	list := diag.List{{Pos: name, Code: diag.PatternSyntax, Fixes: []diag.Fix{fix}}}

	var printed, compact bytes.Buffer
	report.JSON(&printed, list)
	json.Compact(&compact, printed.Bytes())
	_, got, _ := strings.Cut(compact.String(), `"fixes":`)
	expect(t, got, `[{"title":"Change to {0,","edits":[`+
		`{"file":"a b.xsd","line":2,"column":3,"endLine":2,"endColumn":6,"text":""},`+
		`{"file":"a b.xsd","line":2,"column":6,"endLine":2,"endColumn":6,"text":"&lt;"}]}]}]}`)

	printed.Reset()
	compact.Reset()
	report.SARIF(&printed, list, "1")
	json.Compact(&compact, printed.Bytes())
	_, got, _ = strings.Cut(compact.String(), `"fixes":`)
	expect(t, got, `[{"description":{"text":"Change to {{0,"},`+
		`"artifactChanges":[{"artifactLocation":{"uri":"a%20b.xsd"},"replacements":[`+
		`{"deletedRegion":{"startLine":2,"startColumn":3,"endLine":2,"endColumn":6},"insertedContent":{"text":""}},`+
		`{"deletedRegion":{"startLine":2,"startColumn":6,"endLine":2,"endColumn":6},"insertedContent":{"text":"&lt;"}}`+
		`]}]}]}]}]}`)
}
