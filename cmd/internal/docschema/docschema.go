// Package docschema compiles the schema for a document: from files that the user
// gives, or from the document's own hints.
package docschema

import (
	"context"
	"slices"

	"github.com/xsdc/xsdc/cmd/internal/policy"
	"github.com/xsdc/xsdc/compile"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/xml/hint"
	"github.com/xsdc/xsdc/structure"
)

// A Schema is a compiled schema, which documents can share.
type Schema struct {
	Structure *structure.Schema
	Found     diag.List // in the schema's own files
	Files     []string  // those that were read

	hints   []hint.Hint // of the document that it was compiled for
	atHints diag.List   // what is wrong with those
}

// IsSound reports whether documents can be validated against s.
func (s *Schema) IsSound() bool { return s.Found.Err() == nil && s.atHints.Err() == nil }

// IsAbsent reports whether the hints have led to no file, and through no fault.
func (s *Schema) IsAbsent() bool { return len(s.Files) == 0 && len(s.atHints) == 0 }

// Given compiles files as one schema. The error is not for a fault in them.
func Given(ctx context.Context, c *compile.Compiler, files []string, strict bool) (*Schema, error) {
	result, err := c.Files(ctx, files...)
	if result.Schema == nil {
		return nil, err
	}
	found := policy.ForValidating(result.Diagnostics, strict)
	return &Schema{Structure: result.Structure, Found: found, Files: result.Files}, nil
}

// Hinted compiles what the hints of the named document lead to.
func Hinted(ctx context.Context, c *compile.Compiler, name string, hints []hint.Hint, strict bool) (*Schema, error) {
	result, err := c.Documents(ctx, hint.Importer(name, hints))
	if result.Schema == nil {
		return nil, err
	}
	s := &Schema{Structure: result.Structure, hints: hints}
	s.Files = slices.DeleteFunc(result.Files, func(read string) bool { return read == name })
	for _, d := range policy.ForValidating(result.Diagnostics, strict) {
		if s.indexOfHint(d) < 0 {
			s.Found = append(s.Found, d)
			continue
		}
		if len(s.Files) == 0 {
			d.Severity = diag.Error // an import may fail, but the document then has no schema at all
		}
		s.atHints = append(s.atHints, d)
	}
	return s, nil
}

func (s *Schema) indexOfHint(d *diag.Diagnostic) int {
	return slices.IndexFunc(s.hints, func(h hint.Hint) bool { return h.IsIn(d) })
}

// FaultsOf returns what is wrong with the hints of s, at their places in a document that has the same.
func (s *Schema) FaultsOf(hints []hint.Hint) (found diag.List) {
	for _, d := range s.atHints {
		i := s.indexOfHint(d)
		found = append(found, hint.Reword(d, s.hints[i], hints[i]))
	}
	return append(found, hint.Late(hints, s.Structure.SimpleTypes().Version())...)
}
