package component

import (
	"math"
	"slices"
	"unicode/utf8"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/pattern"
	"github.com/xsdc/xsdc/internal/pattern/charset"
	"github.com/xsdc/xsdc/internal/value/calendar"
	"github.com/xsdc/xsdc/internal/value/kind"
	"github.com/xsdc/xsdc/internal/value/octets"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

// An acceptor is the fast path of a type: its whole derivation folded into one
// function, built on first use. If it returns true, the string is valid in any
// Context. If it returns false it has decided nothing, and the plain path in
// check.go takes over. So an acceptor needs to know only the ordinary forms.
type acceptor func(s string) bool

func never(string) bool { return false }

func (t *SimpleType) acceptor() acceptor {
	if accept := t.accept.Load(); accept != nil {
		return *accept
	}
	return t.installAcceptor()
}

// installAcceptor takes no lock: goroutines that race build equal acceptors.
func (t *SimpleType) installAcceptor() acceptor {
	accept := t.newAcceptor()
	t.accept.Store(&accept)
	return accept
}

func (t *SimpleType) newAcceptor() acceptor {
	switch {
	case t.assertions != nil, t.variety == Union && t.patterns != nil && t.enumeration == nil:
		return never
	case t.enumeration != nil:
		return t.enumerationAcceptor()
	case t.variety == Union:
		return t.unionAcceptor()
	case t.variety == List:
		return t.withPatterns(t.listAcceptor())
	}
	return t.withPatterns(t.atomAcceptor())
}

// withPatterns adds the patterns, for strings that need no normalising.
func (t *SimpleType) withPatterns(accept acceptor) acceptor {
	if t.patterns == nil {
		return accept
	}
	// The acceptors of other types pass only what is normal already.
	loose := t.variety == List || t.builtin.Name() == "base64Binary" || t.builtin.Name() == "anyURI"
	if t.patterns.outer == nil && len(t.patterns.tests) == 1 && !loose {
		only := t.patterns.tests[0]
		if t.impliedBy(only.String()) {
			return only.MatchString
		}
		return func(s string) bool { return accept(s) && only.MatchString(s) }
	}
	return func(s string) bool {
		return accept(s) && (!loose || xmlchar.IsPlain(s) && xmlchar.IsCollapsed(s)) && t.unmatched(s).owner == nil
	}
}

// impliedBy reports whether t is text without a length, of which a pattern
// allows only characters that need neither checking nor normalising.
func (t *SimpleType) impliedBy(source string) bool {
	if !t.isText() || t.has(builtin.Length, builtin.MinLength, builtin.MaxLength) {
		return false
	}
	safe := charset.XML
	if t.whiteSpace != builtin.Preserve {
		safe = safe.Minus(charset.Space)
	}
	tree, _, err := pattern.Syntax{XSD11: t.Version() >= builtin.XSD11}.Parse(source)
	return err == nil && !slices.ContainsFunc(tree.Sets(), func(set charset.Set) bool { return len(set.Minus(safe)) > 0 })
}

func (t *SimpleType) isText() bool {
	name := t.builtin.Name()
	return name == "string" || name == "normalizedString" || name == "token"
}

// enumerationAcceptor knows the values as the schema writes them, less those
// that the other facets reject.
func (t *SimpleType) enumerationAcceptor() acceptor {
	literals := make(map[string]struct{}, len(t.enumeration.values()))
	for f := range t.latest[builtin.Enumeration].siblings {
		r := run{assumed: t.enumeration}
		if v, ok := r.check(t, f.Literal(), true); ok && !r.contextual && v.Equal(f.Value()) {
			literals[f.Literal()] = struct{}{}
		}
	}
	return func(s string) bool {
		_, ok := literals[s]
		return ok
	}
}

// unionAcceptor need not find the first member that takes the string, since the
// union has no facets.
func (t *SimpleType) unionAcceptor() acceptor {
	var members []acceptor
	for _, member := range t.union.flat() {
		members = append(members, member.acceptor())
	}
	return func(s string) bool {
		for _, accept := range members {
			if accept(s) {
				return true
			}
		}
		return false
	}
}

func (t *SimpleType) listAcceptor() acceptor {
	item := t.item.acceptor()
	least, most := t.lengths()
	return func(s string) bool {
		n := 0
		for field, rest := xmlchar.Field(s); field != ""; field, rest = xmlchar.Field(rest) {
			if n++; !item(field) {
				return false
			}
		}
		return least <= n && n <= most
	}
}

// count returns the number in a length or digits facet, if t has it.
func (t *SimpleType) count(kind builtin.FacetKind, otherwise int) int {
	if f, ok := t.Facet(kind); ok {
		return f.Count()
	}
	return otherwise
}

// lengths folds the three length facets into a range.
func (t *SimpleType) lengths() (least, most int) {
	return t.count(builtin.Length, t.count(builtin.MinLength, 0)), t.count(builtin.Length, t.count(builtin.MaxLength, math.MaxInt))
}

func (t *SimpleType) atomAcceptor() acceptor {
	b := t.builtin
	if b.Primitive() == nil {
		return xmlchar.IsPlain
	}
	switch primitive := b.Primitive().Name(); {
	case b.Name() == "ENTITY", primitive == "QName", primitive == "NOTATION":
		return never
	case t.isText():
		return t.textAcceptor()
	case b.DerivesFrom("NCName") && !t.has(builtin.Length, builtin.MinLength, builtin.MaxLength):
		return func(s string) bool { return xmlchar.IsNCName(s, &charset.SecondEdition) } // a name in either version
	case b.DerivesFrom("integer"):
		return t.integerAcceptor()
	case primitive == "decimal":
		return t.decimalAcceptor()
	case primitive == "float", primitive == "double":
		return t.floatAcceptor()
	case primitive == "duration":
		return t.durationAcceptor()
	case calendar.FieldsOf(kind.Named(primitive)) != 0:
		return t.momentAcceptor(calendar.FieldsOf(kind.Named(primitive)))
	}
	least, most := t.lengths()
	if b.Name() == "base64Binary" {
		return func(s string) bool {
			n, _, err := octets.Base64(s)
			return err == nil && least <= n && n <= most
		}
	}
	measured := least > 0 || most < math.MaxInt
	return func(s string) bool {
		v, err := b.Parse(s, nil)
		if err != nil || len(v.Literal()) != len(s) {
			return false
		}
		if measured {
			n, _ := v.Length()
			return least <= n && n <= most
		}
		return true
	}
}

func (t *SimpleType) textAcceptor() acceptor {
	least, most := t.lengths()
	collapses := t.whiteSpace == builtin.Collapse

	// Without patterns, normalising can only matter to the least length.
	loose := func(s string) bool {
		return t.patterns == nil && (least == 0 || least == 1 && xmlchar.Trim(s) != "") &&
			xmlchar.IndexInvalid(s) < 0 && (len(s) <= most || utf8.RuneCountInString(s) <= most)
	}
	return func(s string) bool {
		if !xmlchar.IsPlain(s) || collapses && !xmlchar.IsCollapsed(s) {
			return loose(s)
		}
		if len(s) <= most && least <= (len(s)+1)/2 { // a plain character has one byte or two
			return true
		}
		n := utf8.RuneCountInString(s)
		return least <= n && n <= most
	}
}
