package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/compile"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/schema"
)

// oldNames are the types and facets that were renamed after RELAX Core was published.
var oldNames = map[string]string{
	"uriReference":         "anyURI",
	"uri":                  "anyURI",
	"uri-reference":        "anyURI",
	"real":                 "double",
	"CDATA":                "normalizedString",
	"timeDuration":         "duration",
	"timeInstant":          "dateTime",
	"month":                "gYearMonth",
	"year":                 "gYear",
	"recurringDate":        "gMonthDay",
	"recurringDay":         "gDay",
	"non-negative-integer": "nonNegativeInteger",
	"positive-integer":     "positiveInteger",
	"non-positive-integer": "nonPositiveInteger",
	"negative-integer":     "negativeInteger",
	"unsigned-long":        "unsignedLong",
	"unsigned-int":         "unsignedInt",
	"unsigned-short":       "unsignedShort",
	"unsigned-byte":        "unsignedByte",

	"precision": "totalDigits",
	"scale":     "fractionDigits",
}

// attributeOnly are the types that an element cannot have (§7.2).
var attributeOnly = []string{"ID", "IDREF", "IDREFS", "ENTITY", "ENTITIES", "NOTATION", "NMTOKEN", "NMTOKENS"}

// The built-in types that the processor itself uses.
var (
	stringType   = component.Builtin(builtin.XSD10, "string")
	nmtokenType  = component.Builtin(builtin.XSD10, "NMTOKEN")
	notationType = component.Builtin(builtin.XSD10, "NOTATION")
)

// ownTypes are RELAX Core's own datatypes (§7.3), as restrictions of string.
var ownTypes = map[string]struct {
	facet     schema.Facet
	rejection string // what to say instead of naming that facet
}{
	"emptyString": {schema.Facet{Kind: builtin.Length, Value: "0"}, "it must be empty"},
	"none":        {schema.Facet{Kind: builtin.Pattern, Value: `[a-[a]]`}, "nothing is allowed here"}, // an empty class
}

// A datatype is a compiled datatype reference: a type's name, and facets.
type datatype struct {
	name string
	*component.SimpleType
}

// datatype compiles the reference that n's type attribute and the facets make.
// After a fault it returns string, so that checking can go on.
func (r *reader) datatype(n node, facets []node) datatype {
	name := r.currentName(n, cmp.Or(n.get("type"), "string"))
	encoding := slices.IndexFunc(facets, func(f node) bool { return f.Tag == "encoding" })
	if name == "binary" && encoding >= 0 {
		name = facets[encoding].get("value") + "Binary"
		facets = slices.Delete(facets, encoding, encoding+1)
		r.warn(n, "binary is a name from before 2001, taken as %s", name)
	}
	if own, ok := ownTypes[name]; ok {
		if len(facets) > 0 {
			r.fail(facets[0], "the datatype %s takes no facets", name)
			return datatype{name, stringType}
		}
		return datatype{name, r.restrict(n, stringType, own.facet)}
	}
	base := component.Builtin(builtin.XSD10, name)
	if base == nil || base.Name().Local != name { // Builtin also takes URIs
		r.fail(n, "there is no datatype %q", name)
		return datatype{name, stringType}
	}
	if n.Tag != "attribute" && slices.Contains(attributeOnly, name) {
		r.fail(n, "only an attribute can have the datatype %s", name)
	}
	return datatype{name, r.restrict(n, base, r.facets(base, facets)...)}
}

// facets reads the facets that restrict base.
func (r *reader) facets(base *component.SimpleType, nodes []node) (facets []schema.Facet) {
	for _, n := range nodes {
		kind, ok := builtin.LookupFacet(builtin.XSD10, r.currentName(n, n.Tag))
		if !ok {
			r.fail(n, "it is not a facet")
			continue
		}
		r.leaf(n)
		value, _ := n.lookup("value")
		facets = append(facets, schema.Facet{
			Kind:       kind,
			Value:      value,
			Pos:        n.file.AttrPos(n.Element, "value"),
			Namespaces: prefixes(base, n),
		})
	}
	return facets
}

// restrict applies facets to base. After a fault it returns string.
func (r *reader) restrict(n node, base *component.SimpleType, facets ...schema.Facet) *component.SimpleType {
	if len(facets) == 0 {
		return base
	}
	// Restrict checks the facets as it would those of an XML Schema, and reports at their positions.
	t, err := new(compile.Compiler).Restrict(base, facets...)
	if faults, ok := errors.AsType[diag.List](err); ok {
		for _, d := range faults {
			r.fail(n, "%s", d.Message).Pos = cmp.Or(d.Pos, n.pos())
		}
		return stringType
	}
	return t
}

// currentName returns XSD 1.0's name for a type or facet, with a warning if that is another.
func (r *reader) currentName(n node, name string) string {
	current, isOld := oldNames[name]
	if !isOld {
		return name
	}
	r.warn(n, "%s is a name from before 2001, taken as %s", name, current)
	return current
}

func isNotation(t *component.SimpleType) bool { return t.Primitive() == notationType }

// prefixes returns what a literal of t at n may use. A notation's name has no namespace.
func prefixes(t *component.SimpleType, n node) builtin.Namespaces {
	if isNotation(t) {
		return nil
	}
	return n.file.Namespaces(n.Element)
}

// parse returns the value of a string that stands at n.
func (t datatype) parse(n node, s string) (component.Value, error) {
	context := component.Context{
		Namespaces: prefixes(t.SimpleType, n),
		IsEntity:   func(name string) bool { return slices.Contains(n.file.UnparsedEntities, name) },
	}
	v, err := context.Parse(t.SimpleType, s)
	if rejection, ok := errors.AsType[*component.ValueError](err); ok {
		if own, ok := ownTypes[t.name]; ok {
			return v, errors.New(own.rejection)
		}
		return v, errors.New(rejection.Message())
	}
	if isNotation(t.SimpleType) && !slices.Contains(n.file.Notations, v.Literal()) {
		return v, fmt.Errorf("the document declares no notation %q", v.Literal())
	}
	return v, nil
}

// crossReferences holds the IDs of a document, and the references to them (§7.2).
type crossReferences struct {
	ids  map[component.Key]node
	uses []idUse
}

type idUse struct {
	component.Value
	at node
}

func (c *crossReferences) add(t datatype, v component.Value, at node, found *report) {
	switch t.IDKind() {
	case component.ID:
		if earlier, ok := c.ids[v.Key()]; ok {
			found.fail(at, "the ID %q is already that of <%s> on line %d", v, earlier.FullTag(), earlier.pos().Line())
		} else {
			c.ids[v.Key()] = at
		}
	case component.IDREF:
		c.uses = append(c.uses, idUse{v, at})
	case component.IDREFS:
		for _, item := range v.Items() {
			c.uses = append(c.uses, idUse{item, at})
		}
	}
}

// resolve works by key: an ID and an IDREF with one name are the same value.
func (c *crossReferences) resolve(found *report) {
	for _, use := range c.uses {
		if _, ok := c.ids[use.Key()]; !ok {
			found.fail(use.at, "no element has the ID %q", use.Value)
		}
	}
}
