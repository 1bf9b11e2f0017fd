package compose

import (
	"cmp"

	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/schema"
)

// replace applies the redefines and overrides (XSD 1.1 Part 1, §4.2.4 and §4.2.5).
// Each replaces the definitions of its name in the document that it refers to, and
// in all that this includes.
func (c *composer) replace() {
	if len(c.replacements) == 0 {
		return
	}
	bySymbol := map[Symbol][]*Definition{}
	for _, u := range c.Units {
		for _, d := range u.Definitions {
			bySymbol[d.Symbol] = append(bySymbol[d.Symbol], d)
		}
	}
	hosts := map[*Definition]*Unit{}
	for _, r := range c.replacements {
		reached := closure(r.target)
		for _, d := range r.definitions {
			var originals []*Definition
			for _, other := range bySymbol[d.Symbol] {
				if other.Unit != r.from && reached[other.Unit] {
					originals = append(originals, other)
				}
			}
			if r.directive.Kind == schema.Override {
				override(d, originals)
				if len(originals) > 0 {
					hosts[d] = cmp.Or(hosts[originals[0]], originals[0].Unit)
				}
			} else {
				redefine(d, originals)
				c.checkRedefinition(r, d)
			}
		}
	}
	if c.Structures {
		moveToHosts(hosts)
	}
}

// moveToHosts gives each overriding definition a unit that knows where it takes effect.
func moveToHosts(hosts map[*Definition]*Unit) {
	copies := map[[2]*Unit]*Unit{}
	for d, host := range hosts {
		key := [2]*Unit{d.Unit, host}
		if copies[key] == nil {
			copies[key] = new(*d.Unit)
			copies[key].Host = host
		}
		d.Unit = copies[key]
	}
}

// closure returns u, which may be nil, and all that it includes.
func closure(u *Unit) map[*Unit]bool {
	reached := map[*Unit]bool{}
	for queue := []*Unit{u}; len(queue) > 0; queue = queue[1:] {
		if next := queue[0]; next != nil && !reached[next] {
			reached[next] = true
			queue = append(queue, next.includes...)
		}
	}
	return reached
}

func override(d *Definition, originals []*Definition) {
	if len(originals) == 0 {
		d.Status = Dropped // a replacement for nothing has no effect
	}
	if d.Status != Current {
		return
	}
	for _, original := range originals {
		original.Status = Dropped
	}
}

// redefine links d to its original. In a chain of redefinitions, that is the one still current.
func redefine(d *Definition, originals []*Definition) {
	for _, original := range originals {
		if d.Original == nil || original.Status == Current {
			d.Original = original
		}
	}
	if d.Original != nil {
		d.Original.Status = Shadowed
	}
}

func (c *composer) checkRedefinition(r reference, d *Definition) {
	name := phrase.Plain(d.Name.Local)
	damaged := c.damaged[d.Name.Space]
	switch {
	case r.target == nil && c.Links[r.directive].Failure != nil && !damaged:
		c.log.Add(r.directive.Pos, diag.Redefine, "the document to redefine cannot be loaded")
	case d.Name.Local == "", d.Category != Type && !c.Structures:
		return
	case r.target == nil, d.Original == nil && damaged: // the cause is reported
	case d.Original == nil:
		c.log.Addf(d.Pos, diag.Redefine, "cannot redefine %s: %s does not define it",
			name, phrase.Quote(r.directive.Location)).Structural = d.Category != Type
	case d.Simple != nil && !d.Simple.Invalid && d.Unit.Adopt(d.Simple.Base.Name) != d.Name:
		c.log.Addf(d.Pos, diag.Redefine, "a redefinition of %s must be a restriction whose base is %[1]s itself", name).
			AddNote(d.Original.Pos, "the original is here")
	default:
		return
	}
	d.Broken = true
}
