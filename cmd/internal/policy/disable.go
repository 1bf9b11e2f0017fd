package policy

import (
	"fmt"
	"slices"
	"strings"

	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
)

// checkWarnings has the codes of check's warnings. Some are also those of errors.
var checkWarnings = []diag.Code{
	diag.XMLEncoding,
	diag.XMLEntity,
	diag.DocumentMissing,
	diag.DuplicateImport,
	diag.BadCatalog,
	diag.NotSupported,
	diag.NeedsXSD11,
	diag.Skipped,
	diag.AttributeValue,
	diag.UnknownBlock,
	diag.AssertionSyntax,
}

// structureCodes has the further codes that are warnings unless --strict makes them errors.
var structureCodes = []diag.Code{
	diag.ElementNotAllowed, diag.ElementMissing, diag.AttributeNotAllowed, diag.AttributeMissing,
	diag.ElementRepresentation, diag.AttributeRepresentation, diag.SimpleContentBase, diag.Redefine, diag.Unresolved,
	diag.DuplicateName, diag.ComplexTypeProperties, diag.Extension, diag.ContentRestriction, diag.ElementDefault,
	diag.Ambiguous, diag.InconsistentElements, diag.AllGroupLimited, diag.CircularGroup, diag.ParticleProperties,
	diag.ParticleRestriction, diag.AttributeGroupProperties, diag.CircularAttributeGroup,
	diag.WildcardUnion, diag.WildcardIntersection, diag.ConstraintProperties, diag.SelectorSyntax, diag.FieldSyntax,
	diag.WildcardRepresentation, diag.WildcardProperties, diag.AlternativeRepresentation,
	diag.NoXMLNS, diag.NoXSI, diag.LimitExceeded,
}

// WarningCodes returns the codes that can be disabled. It is the same for check and lint,
// so that they can share a list.
func WarningCodes() (codes []string) {
	for _, code := range diag.Codes() {
		if strings.HasPrefix(string(code), "lint-") {
			codes = append(codes, string(code))
		}
	}
	for _, code := range slices.Concat(checkWarnings, structureCodes) {
		codes = append(codes, string(code))
	}
	return codes
}

// Disabled has the codes whose warnings are switched off.
type Disabled map[diag.Code]bool

// ParseDisabled reads lists of codes that commas separate.
func ParseDisabled(lists []string) (Disabled, error) {
	disabled := Disabled{}
	for word := range strings.SplitSeq(strings.Join(lists, ","), ",") {
		word = strings.TrimSpace(word)
		code := diag.Code(word)
		switch {
		case word == "":
		case slices.Contains(WarningCodes(), word):
			disabled[code] = true
		case code.Summary() != "":
			return nil, fmt.Errorf("only the warnings of check and lint can be disabled, and %s is not "+
				"one; they are %s", code, phrase.Join(WarningCodes(), "and"))
		default:
			return nil, fmt.Errorf("there is no rule %s; the rules are %s",
				phrase.Quote(word), phrase.Join(WarningCodes(), "and"))
		}
	}
	return disabled, nil
}

// Filter returns the diagnostics without the disabled warnings, and without the
// warnings that follow from those: a note of theirs repeats the one that is their cause.
func (s Disabled) Filter(found diag.List) diag.List {
	type cause struct{ place, message string }
	causes := map[cause]bool{}
	for _, d := range found {
		if d.Severity == diag.Warning && s[d.Code] {
			causes[cause{d.Pos.String(), d.Message}] = true
		}
	}
	repeatsCause := func(n diag.Note) bool { return causes[cause{n.Pos.String(), n.Message}] }
	return slices.DeleteFunc(slices.Clone(found), func(d *diag.Diagnostic) bool {
		return d.Severity == diag.Warning && (s[d.Code] || slices.ContainsFunc(d.Notes, repeatsCause))
	})
}

// CodesOf returns the disabled codes that the diagnostics have, each once.
func (s Disabled) CodesOf(found diag.List) (codes []diag.Code) {
	for _, d := range found {
		if s[d.Code] && !slices.Contains(codes, d.Code) {
			codes = append(codes, d.Code)
		}
	}
	return codes
}
