package assemble

import (
	"slices"

	"github.com/xsdc/xsdc/compile/internal/compose"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/schema"
)

const addToOriginalHelp = "to add to the original, refer to it by its own name within the redefinition"

// A label is a name for messages.
type label string

func (l label) String() string { return string(l) }

// checkRedefinition checks a complex type or a group in a <redefine> against its original (§4.2.2).
func (a *assembler) checkRedefinition(def *compose.Definition) {
	if def.Original == nil || def.Broken {
		return
	}
	name := phrase.Plain(def.Name.Local)
	redefinition, original := label("the redefinition of "+name), label("the original")
	switch def.Category {
	case compose.Type:
		t := def.Complex
		if t == nil || t.Derivation != schema.NoDerivation && t.Base.IsZero() {
			return // compose has judged a simple type, and the reader a base that is no name
		}
		if def.Unit.Adopt(t.Base.Name) != def.Name {
			a.log.Addf(def.Pos, diag.Redefine, "a redefinition of %s must restrict or extend %[1]s itself", name).
				AddNote(def.Original.Pos, "the original is here")
		}
	case compose.Group:
		g, was := a.namedGroup(def), a.namedGroup(def.Original)
		for i, p := range g.selfReferences {
			if i > 0 || p.Min != 1 || p.Max != 1 {
				a.reportSelfReference(p.Ref.Pos, name)
			}
		}
		if len(g.selfReferences) == 0 && !g.broken && !was.broken {
			narrow, wide := content{g.particle(), nil, redefinition}, content{was.particle(), nil, original}
			a.checkParticles(narrow, wide, def.Pos, diag.Redefine)
		}
	case compose.AttributeGroup:
		isOther := func(ref schema.Ref) bool { return def.Unit.Adopt(ref.Name) != def.Name }
		selfReferences := slices.DeleteFunc(slices.Clone(def.Group.Uses.Groups), isOther)
		if len(selfReferences) > 1 {
			a.reportSelfReference(selfReferences[1].Pos, name)
		}
		if g := a.attributeGroup(def); len(selfReferences) == 0 && !g.Broken {
			was := a.attributeGroup(def.Original).Attributes
			r := attributeRestriction{assembler: a, code: diag.Redefine, base: was, baseName: original}
			r.check(g.Uses, g.Wildcard)
			r.checkRequired(g.Uses, nil, def.Pos)
		}
	}
}

func (a *assembler) reportSelfReference(pos diag.Pos, name string) {
	d := a.log.Addf(pos, diag.Redefine, "a redefinition of %s can refer to the original only once", name)
	d.Help = "keep one reference, with no minOccurs or maxOccurs"
}
