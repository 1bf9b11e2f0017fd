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
	"uriReference": "anyURI", "uri": "anyURI", "uri-reference": "anyURI", "real": "double", "CDATA": "normalizedString",
	"timeDuration": "duration", "timeInstant": "dateTime", "month": "gYearMonth", "year": "gYear",
	"recurringDate": "gMonthDay", "recurringDay": "gDay",
	"non-negative-integer": "nonNegativeInteger", "positive-integer": "positiveInteger",
	"non-positive-integer": "nonPositiveInteger", "negative-integer": "negativeInteger",
	"unsigned-long": "unsignedLong", "unsigned-int": "unsignedInt", "unsigned-short": "unsignedShort", "unsigned-byte": "unsignedByte",
	"precision": "totalDigits", "scale": "fractionDigits",
}

// attributeOnly are the types that an element cannot have (§7.2).
var attributeOnly = []string{"ID", "IDREF", "IDREFS", "ENTITY", "ENTITIES", "NOTATION", "NMTOKEN", "NMTOKENS"}

// ownTypes are RELAX Core's own datatypes (§7.3), as restrictions of string.
var ownTypes = map[string]schema.Facet{
	"emptyString": {Kind: builtin.Length, Value: "0"},
	"none":        {Kind: builtin.Pattern, Value: `[a-[a]]`}, // a class with nothing in it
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
	if i := slices.IndexFunc(facets, func(f node) bool { return f.Tag == "encoding" }); i >= 0 && name == "binary" {
		name = facets[i].get("value") + "Binary"
		facets = slices.Delete(facets, i, i+1)
		r.warn(n, "binary is a name from before 2001, taken as %s", name)
	}
	fallback := datatype{name, component.Builtin(builtin.XSD10, "string")}
	base := component.Builtin(builtin.XSD10, name)
	var given []schema.Facet
	switch own, isOwn := ownTypes[name]; {
	case isOwn && len(facets) > 0:
		r.fail(facets[0], "the datatype %s takes no facets", name)
		return fallback
	case isOwn:
		base, given = fallback.SimpleType, []schema.Facet{own}
	case base == nil || base.Name().Local != name: // Builtin also takes URIs
		r.fail(n, "there is no datatype %q", name)
		return fallback
	case n.Tag != "attribute" && slices.Contains(attributeOnly, name):
		r.fail(n, "only an attribute can have the datatype %s", name)
	}
	for _, f := range facets {
		kind, ok := builtin.LookupFacet(builtin.XSD10, r.currentName(f, f.Tag))
		if !ok {
			r.fail(f, "it is not a facet")
			continue
		}
		r.leaf(f)
		value, _ := f.lookup("value")
		given = append(given, schema.Facet{Kind: kind, Value: value,
			Pos: f.file.AttrPos(f.Element, "value"), Namespaces: prefixes(name, f)})
	}
	if len(given) == 0 {
		return datatype{name, base}
	}
	// Restrict checks the facets as it would those of an XML Schema, and reports at their positions.
	t, err := new(compile.Compiler).Restrict(base, given...)
	if faults, ok := errors.AsType[diag.List](err); ok {
		for _, d := range faults {
			r.fail(n, "%s", d.Message).Pos = cmp.Or(d.Pos, n.pos())
		}
		return fallback
	}
	return datatype{name, t}
}

func (r *reader) currentName(n node, name string) string {
	current, isOld := oldNames[name]
	if !isOld {
		return name
	}
	r.warn(n, "%s is a name from before 2001, taken as %s", name, current)
	return current
}

// prefixes returns what a literal at n may use. A notation's name has no namespace.
func prefixes(typeName string, n node) builtin.Namespaces {
	if typeName == "NOTATION" {
		return nil
	}
	return n.file.Namespaces(n.Element)
}

// parse returns the value of a string that stands at n.
func (t datatype) parse(n node, s string) (component.Value, error) {
	context := component.Context{
		Namespaces: prefixes(t.name, n),
		IsEntity:   func(name string) bool { return slices.Contains(n.file.UnparsedEntities, name) },
	}
	v, err := context.Parse(t.SimpleType, s)
	rejection, rejected := errors.AsType[*component.ValueError](err)
	switch {
	case rejected && t.name == "none":
		return v, errors.New("nothing is allowed here")
	case rejected && t.name == "emptyString":
		return v, errors.New("it must be empty")
	case rejected:
		return v, errors.New(rejection.Message())
	case t.name == "NOTATION" && !slices.Contains(n.file.Notations, v.Literal()):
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
