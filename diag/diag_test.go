package diag_test

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"strings"
	"testing"

	"github.com/xsdc/xsdc/diag"
)

func TestList(t *testing.T) {
	var list diag.List
	list.Add(diag.At("b", 1, 1), "y", "unsure").Severity = diag.Warning
	if err := list.Err(); err != nil {
		t.Errorf("a warning alone gives %v", err)
	}
	first := list.Add(diag.At("a", 2, 1), "y", "one")
	list.Add(diag.At("a", 2, 1), "x", "two")
	list.Add(diag.At("a", 2, 1), "y", "one").Help = "a repeat"
	list.Add(diag.At("a", 2, 1), "x", "three")
	list.Add(diag.Pos{}, "z", "nowhere")
	original := slices.Clone(list)

	const want = `error: nowhere [z]
a:2:1: error: three [x]
a:2:1: error: two [x]
a:2:1: error: one [y]
b:1:1: warning: unsure [y]`
	if sorted := list.Sorted(); sorted.Error() != want || sorted[3] != first {
		t.Errorf("sorted, it is:\n%v", sorted)
	}
	if errs, _ := errors.AsType[diag.List](list.Err()); !slices.Equal(errs, original[1:]) {
		t.Errorf("the errors are:\n%v", errs)
	}
	if d, _ := errors.AsType[*diag.Diagnostic](list.Err()); d != first {
		t.Errorf("errors.As finds %v", d)
	}
	if !slices.Equal(list, original) {
		t.Errorf("the list has changed to:\n%v", list)
	}
}

func TestAddNote(t *testing.T) {
	here := diag.At("a", 1, 1)
	d := new(diag.Diagnostic).AddNote(diag.Pos{}, "nowhere").AddNote(here, "here")
	if !slices.Equal(d.Notes, []diag.Note{{Pos: here, Message: "here"}}) {
		t.Errorf("got %v", d.Notes)
	}
}

func TestEveryCodeIsListedOnceWithASummary(t *testing.T) {
	file, err := parser.ParseFile(token.NewFileSet(), "codes.go", nil, 0)
	if err != nil {
		t.Fatal(err)
	}
	var declared []diag.Code
	for n := range ast.Preorder(file) {
		if spec, ok := n.(*ast.ValueSpec); ok && spec.Type != nil {
			if literal, ok := spec.Values[0].(*ast.BasicLit); ok {
				declared = append(declared, diag.Code(strings.Trim(literal.Value, `"`)))
			}
		}
	}
	slices.Sort(declared)
	if listed := slices.Sorted(slices.Values(diag.Codes())); !slices.Equal(listed, slices.Compact(declared)) {
		t.Errorf("declared %v, but listed %v", declared, listed)
	}
	summaries := map[string]bool{}
	for _, code := range diag.Codes() {
		if !strings.HasSuffix(code.Summary(), ".") || summaries[code.Summary()] {
			t.Errorf("%s has the summary %q", code, code.Summary())
		}
		summaries[code.Summary()] = true
	}
	if got := diag.Code("unknown").Summary(); got != "" {
		t.Errorf("an unknown code has the summary %q", got)
	}
}
