package report

import (
	"encoding/json"
	"io"

	"github.com/xsdc/xsdc/diag"
)

// Encode writes a value as indented JSON.
func Encode[T any](w io.Writer, value T) error {
	e := json.NewEncoder(w)
	e.SetEscapeHTML(false)
	e.SetIndent("", "  ")
	return e.Encode(value)
}

// A Place is a position in JSON. Line and column are 0 for a whole file.
type Place struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
}

// PlaceOf returns the place of a position, or nil if it has none.
func PlaceOf(pos diag.Pos) *Place {
	if !pos.IsValid() {
		return nil
	}
	return &Place{File: pos.File(), Line: pos.Line(), Column: pos.Column()}
}

type jsonDiagnostic struct {
	*Place
	EndLine   int        `json:"endLine"`
	EndColumn int        `json:"endColumn"`
	Severity  string     `json:"severity"`
	Code      diag.Code  `json:"code"`
	Message   string     `json:"message"`
	Notes     []jsonNote `json:"notes,omitempty"`
	Help      string     `json:"help,omitempty"`
}

type jsonNote struct {
	*Place
	Message string `json:"message"`
}

// JSON prints {"diagnostics": […]}.
func JSON(w io.Writer, list diag.List) error {
	var out struct {
		Diagnostics []jsonDiagnostic `json:"diagnostics"`
	}
	out.Diagnostics = make([]jsonDiagnostic, len(list))
	for i, d := range list {
		end := d.Pos.End()
		j := jsonDiagnostic{
			Place:     PlaceOf(d.Pos),
			EndLine:   end.Line(),
			EndColumn: end.Column(),
			Severity:  d.Severity.String(),
			Code:      d.Code,
			Message:   d.Message,
			Help:      d.Help,
		}
		for _, note := range d.Notes {
			j.Notes = append(j.Notes, jsonNote{PlaceOf(note.Pos), note.Message})
		}
		out.Diagnostics[i] = j
	}
	return Encode(w, out)
}
