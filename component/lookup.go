package component

import (
	"slices"
	"strings"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/phrase"
)

// A LookupError says why a spelling gives no one type.
type LookupError struct {
	Spelling   string
	Candidates []string // if it is ambiguous, a spelling for each type that it may mean
	message    string
}

// Error returns the reason, with the candidates or the nearest name.
func (e *LookupError) Error() string { return e.message }

// Lookup returns the type with the given spelling, or a [*LookupError]:
//
//	xs:int        a built-in type; see [builtin.Lookup] for the other forms
//	Sku           a named type, or else a built-in one
//	//qty         the type of the elements named qty, at any depth
//	//@unit       the same for attributes
//	//item/qty    the same, by the end of their [Binding.Path]
//	/order/qty    a whole path
//	{urn:x}Sku    any of those within a target namespace; {} is none
//
// A complex type with simple content stands for the type of its content.
func (s *Schema) Lookup(spelling string) (*SimpleType, error) {
	s.once.Do(s.index)
	q := parseSpelling(spelling)
	var types []*SimpleType
	var found []Binding
	broken := false
	seen := map[*SimpleType]bool{}
	for _, b := range s.byLocal[q.local] {
		switch t := b.Type(); {
		case !q.matches(b) || seen[t]:
		case len(found) > 0 && b.Pos().IsValid() && b.Pos() == found[0].Pos() && (b.Name().Space == "" || found[0].Name().Space == ""):
			// A chameleon that was also named on its own is meant as included.
			if b.Name().Space != "" && t != nil {
				types[0], found[0] = t, b
			}
		case t == nil:
			broken = true
		default:
			seen[t], types, found = true, append(types, t), append(found, b)
		}
	}

	e := &LookupError{Spelling: spelling}
	quoted := phrase.Quote(spelling)
	switch t := Builtin(s.Version(), q.path); {
	case broken:
		e.message = quoted + " has errors"
	case len(types) == 1:
		return types[0], nil
	case len(types) > 1:
		for _, b := range found {
			e.Candidates = append(e.Candidates, b.Spelling())
		}
		e.message = quoted + " is ambiguous: it may be " + phrase.Some(len(found), "or", func(i int) string { return phrase.Visible(e.Candidates[i]) })
	case t != nil && (!q.qualified || q.space == builtin.Namespace || q.space == builtin.Namespace+"-datatypes"):
		return t, nil
	default:
		e.message = "there is no simple type " + quoted + s.suggestion(q)
	}
	return nil, e
}

type spelling struct {
	qualified   bool
	space, path string
	local       string // the last name of the path
}

func parseSpelling(s string) spelling {
	q := spelling{path: s}
	if end := strings.LastIndexByte(s, '}'); end > 0 && s[0] == '{' {
		q = spelling{qualified: true, space: s[1:end], path: s[end+1:]}
	}
	q.local, _, _ = strings.Cut(q.path[strings.LastIndexAny(q.path, "/@:")+1:], "[")
	return q
}

func (q spelling) matches(b Binding) bool {
	if q.qualified && q.space != b.Name().Space {
		return false
	}
	if end, ok := strings.CutPrefix(q.path, "//"); ok {
		return b.Kind() >= ElementBinding && strings.HasSuffix("/"+b.steps(), "/"+end)
	}
	return q.path == b.Path()
}

// suggestion names what a spelling that matches nothing may have meant.
func (s *Schema) suggestion(q spelling) string {
	if s.Version() < builtin.XSD11 && Builtin(builtin.XSD11, q.path) != nil {
		return "; it is new in XSD 1.1"
	}
	local := q.local
	if len(s.byLocal[local]) == 0 && Builtin(s.Version(), local) == nil {
		local, _ = phrase.Nearest(q.local, func(yield func(string) bool) {
			for b := range s.Bindings() {
				if !yield(b.Name().Local) {
					return
				}
			}
			for t := range builtin.Types(s.Version()) {
				if !yield(t.Name()) {
					return
				}
			}
		})
	}
	meant := ""
	if t := Builtin(s.Version(), local); t != nil {
		meant = t.String()
	}
	for _, b := range slices.Backward(s.byLocal[local]) {
		switch {
		case b.Type() == nil:
		case q.qualified && q.space != b.Name().Space:
			meant = "{" + b.Name().Space + "}" + b.Path()
		default:
			meant = b.Path()
		}
	}
	if meant == "" {
		return ""
	}
	return "; did you mean " + phrase.Visible(meant) + "?"
}
