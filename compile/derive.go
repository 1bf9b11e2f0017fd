package compile

import (
	"context"
	"errors"
	"slices"

	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/internal/draft"
	"github.com/xsdc/xsdc/schema"
)

// Restrict derives an anonymous type from base, with no document. It has base's
// version, and of c's settings only Limits and Now apply. The error is a
// [diag.List] of what a schema file would get, at the facets' own positions,
// or a plain error if base is nil. Since there is no schema, a NOTATION may list
// any names.
func (c *Compiler) Restrict(base *component.SimpleType, facets ...schema.Facet) (*component.SimpleType, error) {
	return c.derive(&schema.SimpleType{Base: given, Facets: facets}, base)
}

// List returns an anonymous list type, as [Compiler.Restrict] returns a restriction.
func (c *Compiler) List(item *component.SimpleType) (*component.SimpleType, error) {
	return c.derive(&schema.SimpleType{Item: given}, item)
}

// Union returns an anonymous union type, as [Compiler.Restrict] returns a
// restriction. The members must be of one version.
func (c *Compiler) Union(members ...*component.SimpleType) (*component.SimpleType, error) {
	return c.derive(&schema.SimpleType{Members: slices.Repeat([]schema.Ref{given}, len(members))}, members...)
}

// given stands for an operand that is already built.
var given = schema.Builtin("anySimpleType")

func (c *Compiler) derive(def *schema.SimpleType, operands ...*component.SimpleType) (*component.SimpleType, error) {
	if len(operands) == 0 || slices.Contains(operands, nil) {
		return nil, errors.New("compile: no type to derive from")
	}
	b := c.newBuilder(context.Background(), operands[0].Version())
	b.standalone = true
	n := &node{simple: def, path: &draft.Path{}, label: "an anonymous type"}
	if !def.Base.IsZero() && operands[0].Name().Local != "" {
		n.label = "a restriction of " + operands[0].String()
	}
	for _, t := range operands {
		if t.Version() != b.version {
			return nil, errors.New("compile: the members are of different versions of XML Schema")
		}
		n.uses = append(n.uses, &node{progress: built, typ: t})
	}
	b.finish(n)
	return n.typ, b.found.Err()
}
