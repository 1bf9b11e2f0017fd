package schema

import (
	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/value/decimal"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

// Conditional inclusion: XSD 1.1 Part 1, §4.2.2.
const versioningNamespace = "http://www.w3.org/2007/XMLSchema-versioning"

func (r *reader) keeps(e *element) bool {
	for i := range e.Attrs {
		if a := &e.Attrs[i]; a.Space == versioningNamespace && !r.holds(e, a) {
			return false
		}
	}
	return true
}

func (r *reader) holds(e *element, a *attribute) bool {
	if r.version < builtin.XSD11 {
		// To XSD 1.0 these are foreign attributes, which cannot be in error.
		before := len(*r.found)
		defer func() {
			for _, d := range (*r.found)[before:] {
				d.Severity = diag.Warning
			}
		}()
	}
	switch a.Local {
	case "minVersion", "maxVersion":
		bound, ok := decimal.Parse(xmlchar.Trim(a.Value))
		if !ok {
			r.badValue(a, "a decimal number")
			return true
		}
		version, _ := decimal.Parse(r.version.String())
		return (version.Compare(bound) >= 0) == (a.Local == "minVersion")
	case "typeAvailable", "typeUnavailable":
		return r.allKnown(e, a, r.isBuiltinType) == (a.Local == "typeAvailable")
	case "facetAvailable", "facetUnavailable":
		return r.allKnown(e, a, r.isFacet) == (a.Local == "facetAvailable")
	}
	return true
}

func (r *reader) allKnown(e *element, a *attribute, known func(local string) bool) bool {
	for _, ref := range r.refs(e, a) {
		if ref.Name.Space != builtin.Namespace || !known(ref.Name.Local) {
			return false
		}
	}
	return true
}

func (r *reader) isBuiltinType(local string) bool {
	return local == "anyType" || builtin.Lookup(r.version, local) != nil
}

func (r *reader) isFacet(local string) bool {
	_, ok := builtin.LookupFacet(r.version, local)
	return ok
}
