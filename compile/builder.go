package compile

import (
	"context"
	"time"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/draft"
	"github.com/xsdc/xsdc/regex"
	"github.com/xsdc/xsdc/schema"
)

type (
	typeDraft  = draft.Type[component.SimpleType, component.Value]
	facetDraft = draft.Facet[component.Value]
)

// rules holds what the versions do differently with components. The other
// differences are in builtin's rules, in regex.Options, and in the elements
// that package schema reads.
type rules struct {
	idValues       bool // an ID may have a default or fixed value
	specialMembers bool // anySimpleType may be a member, or the content that a complex type restricts
	nestedUnions   bool // a union keeps the facets of a member that is a union
}

var versionRules = [...]rules{
	builtin.XSD10: {specialMembers: true},
	builtin.XSD11: {idValues: true, nestedUnions: true},
}

// A builder is the state of compiling one schema.
type builder struct {
	ctx     context.Context
	version builtin.Version
	rules   rules
	limits  schema.Limits
	now     func() time.Time

	found  diag.List
	files  []string
	schema draft.Schema[component.SimpleType, component.Value]

	composition
	stack       []frame
	spare       []*node
	patterns    map[string]*regex.Regexp
	shapes      map[*component.SimpleType]shape
	work        int // see affords
	suggestions int // made so far; each takes a pass over all names

	// standalone is set when there is no schema around the type being built.
	standalone bool

	// ownsDefinitions is set when the caller has no way to change them later.
	ownsDefinitions bool
}

func (c *Compiler) newBuilder(ctx context.Context, version builtin.Version) *builder {
	b := &builder{ctx: ctx, version: version, rules: versionRules[version], limits: c.Limits.WithDefaults(), now: c.Now,
		patterns: map[string]*regex.Regexp{}, shapes: map[*component.SimpleType]shape{}}
	b.schema.Version = version
	return b
}

// maySuggest keeps a file with thousands of errors from taking quadratic time.
func (b *builder) maySuggest() bool {
	b.suggestions++
	return b.suggestions <= 100
}

// A category is a symbol space (Part 1, §2.5).
type category uint8

const (
	typeCategory category = iota
	elementCategory
	attributeCategory
	notationCategory
	groupCategory
	attributeGroupCategory
)

func (c category) String() string {
	return [...]string{"type", "element", "attribute", "notation", "group", "attribute group"}[c]
}

type symbol struct {
	category category
	name     builtin.QName
}

// A node is one definition or declaration within one namespace. At most one of
// its definition fields is set.
type node struct {
	unit *unit
	symbol
	pos   diag.Pos
	path  *draft.Path
	label string // what messages call it, if it is anonymous

	simple      *schema.SimpleType
	complex     *schema.ComplexType
	declaration *schema.Declaration
	group       *schema.Group

	original *node // what it redefines
	standing standing

	progress progress
	depth    int32   // its place on the stack, while it is being built
	nesting  int32   // how many definitions are around it
	uses     []*node // what its references lead to; nil for one that is absent or failed

	broken  bool
	anyText bool // whether its content is mixed, or unknown
	typ     *component.SimpleType
	value   *component.Value
}

// A standing is whether a top-level definition is the one that its name means.
type standing uint8

const (
	current  standing = iota
	shadowed          // redefined, or a duplicate: it is checked but has no name
	dropped           // overridden, or a second copy: it is not even checked
)

type progress uint8

const (
	waiting progress = iota
	building
	built
)

// used returns the i'th node that n refers to, unless that is broken, which breaks n too.
func (n *node) used(i int) *node {
	if u := n.uses[i]; u != nil && !u.broken && u.progress == built {
		return u
	}
	n.broken = true
	return nil
}

// fail reports an error that breaks n.
func (b *builder) fail(n *node, pos diag.Pos, code diag.Code, message string) *diag.Diagnostic {
	n.broken = true
	return b.found.Add(pos, code, message)
}

// explain adds the other place and the help of a rejected value to d.
func (b *builder) explain(d *diag.Diagnostic, e *component.ValueError) {
	if e.Facet.Kind() != 0 {
		d.AddNote(e.Pos, "the "+e.Facet.Kind().String()+" of "+e.Type.String()+" is here")
	} else {
		d.AddNote(e.Pos, e.Type.String()+" is defined here")
	}
	if b.maySuggest() {
		d.Help = e.Help()
	}
}

func annotationDrafts(annotations []schema.Annotation) []draft.Annotation {
	if len(annotations) == 0 {
		return nil
	}
	drafts := make([]draft.Annotation, len(annotations))
	for i, a := range annotations {
		drafts[i] = draft.Annotation(a)
	}
	return drafts
}
