package graph

import (
	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/value/kind"
)

// Derivations is a set of the ways in which one component may stand for another.
type Derivations uint8

// The ways.
const (
	ByExtension Derivations = 1 << iota
	ByRestriction
	BySubstitution
)

// String lists the ways as a block attribute does.
func (d Derivations) String() string {
	var words []string
	for i, word := range [...]string{"extension", "restriction", "substitution"} {
		if d&(1<<i) != 0 {
			words = append(words, word)
		}
	}
	return phrase.Join(words, "and")
}

// A Type is a simple or a complex type. The zero Type is none.
type Type struct {
	Simple  *SimpleType
	Complex *ComplexType
}

// BuiltinType returns the built-in type with a local name, anyType included, or the zero Type.
func BuiltinType(version builtin.Version, local string) Type {
	if local == AnyType().Name.Local {
		return Type{Complex: AnyType()}
	}
	return Type{Simple: Builtin(version, kind.Named(local))}
}

// IsZero reports whether t is no type.
func (t Type) IsZero() bool { return t == Type{} }

// String returns what messages call t.
func (t Type) String() string {
	if t.Complex != nil {
		return t.Complex.String()
	}
	return t.Simple.String()
}

// Name returns the name of t, whose Local is empty if t is anonymous.
func (t Type) Name() builtin.QName {
	if t.Complex != nil {
		return t.Complex.Name
	}
	return t.Simple.Name
}

// Pos returns where t is defined.
func (t Type) Pos() diag.Pos {
	if t.Complex != nil {
		return t.Complex.Pos
	}
	return t.Simple.Pos
}

// TextType returns the type of the text of an element of type t, or nil if it has no simple type.
func (t Type) TextType() *SimpleType {
	if t.Complex != nil {
		return t.Complex.Simple
	}
	return t.Simple
}

// Block returns the derivations from t that may not stand in for it.
func (t Type) Block() Derivations {
	if t.Complex != nil {
		return t.Complex.Block
	}
	return 0
}

// base returns the type that t derives from, and how. That of anyType is the zero Type.
func (t Type) base() (Type, Derivations) {
	switch {
	case t.Complex != nil:
		return t.Complex.Base, t.Complex.Method
	case t.Simple.Base == nil:
		return Type{Complex: AnyType()}, ByRestriction
	}
	return Type{Simple: t.Simple.Base}, ByRestriction
}

// A Derivation is how one type derives from another.
type Derivation struct {
	Methods Derivations // of all the steps
	Blocked Derivations // by the types on the way, the ancestor included
	Steps   int
}

// DerivationFrom reports whether t derives from an ancestor, or from a member of
// it if that is a union. It is Type Derivation OK (§3.4.6 and §3.14.6), but leaves
// the caller to hold the methods against those that are forbidden.
func (t Type) DerivationFrom(ancestor Type) (d Derivation, ok bool) {
	members := memberSet(ancestor.Simple)
	for t != ancestor {
		if t.Simple != nil && members[t.Simple] {
			d.Methods |= ByRestriction
			break
		}
		base, method := t.base()
		if base.IsZero() {
			return d, false
		}
		d.Methods |= method
		d.Blocked |= base.Block()
		d.Steps++
		t = base
	}
	return d, true
}

// memberSet returns the members of a union at any depth, and nil for any other type.
// In XSD 1.1 no member stands for a union that has facets (§3.16.6.3).
func memberSet(t *SimpleType) map[*SimpleType]bool {
	if t == nil || t.Variety != Union {
		return nil
	}
	set := map[*SimpleType]bool{}
	for queue := []*SimpleType{t}; len(queue) > 0; queue = queue[1:] {
		next := queue[0]
		isClosed := next.Constrained() && next.Version() >= builtin.XSD11
		if !set[next] && next.Variety == Union && !isClosed {
			queue = append(queue, next.Members.Declared...)
		}
		set[next] = true
	}
	return set
}
