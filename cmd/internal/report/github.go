package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
)

// GitHub prints a workflow command of GitHub Actions for each diagnostic.
func GitHub(w io.Writer, list diag.List) {
	data := strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	property := func(s string) string {
		return phrase.Visible(strings.NewReplacer(":", "%3A", ",", "%2C").Replace(data.Replace(s)))
	}
	for _, d := range list {
		where := "file=" + property(d.Pos.File())
		if start, end := d.Pos, d.Pos.End(); start.Line() > 0 {
			where += fmt.Sprintf(",line=%d,endLine=%d", start.Line(), end.Line())
			if start.Line() == end.Line() { // GitHub takes columns only within one line
				where += fmt.Sprintf(",col=%d,endColumn=%d", start.Column(), max(end.Column()-1, start.Column()))
			}
		}
		var body strings.Builder
		body.WriteString(phrase.Visible(d.Message) + "\n")
		for _, note := range d.Notes {
			Note(&body, note, false)
		}
		Help(&body, d.Help, false)
		fmt.Fprintf(w, "::%s %s,title=%s::%s\n", d.Severity, where, property(string(d.Code)), data.Replace(strings.TrimSuffix(body.String(), "\n")))
	}
}
