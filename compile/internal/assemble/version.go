package assemble

import (
	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/internal/pattern/charset"
)

// versionRules is what the versions do differently with the same definitions
// (XSD 1.1 Part 1, appendix G). What only 1.1 can write, the reader keeps out of 1.0.
type versionRules struct {
	names *charset.Names // in selectors and fields

	inclusion          bool // a restriction may have any form, if its base accepts all that it does
	localTypes         bool // a name keeps the type that it has in any ancestor, or a derived one
	wideAll            bool // all groups can repeat their members, be nested, and be extended
	abstractMembers    bool // abstract elements count as members of substitution groups
	severalIDs         bool // a type can have more than one ID attribute
	anyWildcard        bool // each union and intersection of wildcards can be expressed
	attributeCycles    bool // an attribute group can contain itself
	textThroughComplex bool // complexContent can extend a type with simple content
}

var rulesOf = [...]versionRules{
	builtin.XSD10: {names: &charset.SecondEdition, textThroughComplex: true},
	builtin.XSD11: {
		names:           &charset.FifthEdition,
		inclusion:       true,
		localTypes:      true,
		wideAll:         true,
		abstractMembers: true,
		severalIDs:      true,
		anyWildcard:     true,
		attributeCycles: true,
	},
}
