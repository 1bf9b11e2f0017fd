package main

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
)

// A module is a checked RELAX Core module, with its shorthands expanded (§8).
type module struct {
	models
	namespace string
	top       *model             // the exported labels
	rules     map[string][]*rule // by label
}

// A rule is an elementRule. It has a datatype or a model.
type rule struct {
	label    string
	tag      *clause
	datatype datatype
	model    *model
	mixed    bool
}

// kind is what rules with one label and one role must agree on.
func (r *rule) kind() string {
	switch {
	case r.model == nil:
		return "the datatype " + r.datatype.name
	case r.mixed:
		return "a mixed hedge model"
	}
	return "an element hedge model"
}

// A reader makes a module. It first collects the definitions of all its files,
// and then reads each, since any may refer to a later one.
type reader struct {
	*module
	*report
	files        map[string]*moduleFile // by path
	exports      []node
	elementRules []node
	labels       map[string]bool    // those of the elementRules
	hedgeRules   map[string][]node  // by label
	hedges       map[string]*model  // the hedgeRules, expanded; nil while one is under way
	roles        map[string]*clause // the clauses that have a role
	clauses      []*clause          // those, and the tags inside elementRules
}

func readModule(name string) (*module, *report) {
	r := &reader{
		module:     &module{models: newModels(), top: none, rules: map[string][]*rule{}},
		report:     &report{},
		files:      map[string]*moduleFile{},
		labels:     map[string]bool{},
		hedgeRules: map[string][]node{},
		hedges:     map[string]*model{},
		roles:      map[string]*clause{},
	}
	r.load(name, nil)
	for _, n := range r.elementRules {
		r.elementRule(n)
	}
	for _, label := range slices.Sorted(maps.Keys(r.hedgeRules)) {
		first := r.hedgeRules[label][0]
		r.hedge(first) // to check it, even if nothing refers to it
		if r.labels[label] {
			r.fail(first, "the label %s is also that of an elementRule", label)
		}
	}
	for _, n := range r.exports {
		r.top = r.choice(r.top, r.reference(n))
	}
	for _, c := range r.clauses {
		r.fill(c)
	}
	r.checkIDs()
	return r.module, r.report
}

func labelOf(elementRule node) string {
	return cmp.Or(elementRule.get("label"), elementRule.get("role"))
}

func (r *reader) elementRule(n node) {
	parts := r.parts(n)
	made := &rule{label: labelOf(n), tag: r.roles[n.get("role")]}
	if len(parts) > 0 && parts[0].Tag == "tag" { // §8.6
		if !n.has("label") || n.has("role") || parts[0].has("role") {
			r.fail(n, "with a tag in it, it needs a label, and neither has a role")
		}
		made.tag = r.newClause(parts[0], cmp.Or(parts[0].get("name"), made.label))
		parts = parts[1:]
	}
	switch {
	case n.has("type"):
		made.datatype = r.datatype(n, parts)
	case len(parts) == 1 && parts[0].Tag == "mixed":
		made.mixed = true
		made.model = r.soleParticle(parts[0], r.parts(parts[0]))
	default:
		made.model = r.soleParticle(n, parts)
	}
	if made.tag == nil || made.tag.Tag != "tag" {
		r.fail(n, "no tag describes the role %q", n.get("role"))
		return
	}
	for _, earlier := range r.rules[made.label] {
		if earlier.tag == made.tag && earlier.kind() != made.kind() {
			r.fail(n, "it has %s, but an earlier rule with its label and role has %s", made.kind(), earlier.kind())
		}
	}
	r.rules[made.label] = append(r.rules[made.label], made)
}

// soleParticle reads the one element hedge model in n.
func (r *reader) soleParticle(n node, parts []node) *model {
	if len(parts) != 1 {
		r.fail(n, "it needs exactly one hedge model, and has %d", len(parts))
		return none
	}
	return r.particle(parts[0])
}

// particle reads an element hedge model.
func (r *reader) particle(n node) *model {
	m := none
	switch n.Tag {
	case "none":
		r.leaf(n)
	case "empty":
		r.leaf(n)
		m = empty
	case "ref":
		r.leaf(n)
		m = r.reference(n)
	case "hedgeRef":
		r.leaf(n)
		m = r.hedge(n)
	case "choice":
		for _, part := range r.parts(n) {
			m = r.choice(m, r.particle(part))
		}
	case "sequence":
		m = empty
		for _, part := range slices.Backward(r.parts(n)) {
			m = r.sequence(r.particle(part), m)
		}
	case "element": // §6.17
		label := fmt.Sprintf("element %d", len(r.rules)) // the space keeps it apart from the module's own
		tag := &clause{node: n, name: n.get("name")}
		r.rules[label] = []*rule{{label: label, tag: tag, datatype: r.datatype(n, r.parts(n))}}
		m = r.label(label)
	default:
		r.misplaced(n)
	}
	return r.repeat(m, n.get("occurs"))
}

// reference reads a ref or an export.
func (r *reader) reference(n node) *model {
	switch {
	case n.Tag == "ref" && n.has("role"):
		r.fail(n, "in a hedge model, it has a label and no role")
	case !r.labels[n.get("label")] && !n.has("namespace"):
		r.fail(n, "no elementRule describes the label %q", n.get("label"))
	}
	return r.label(n.get("label"))
}

// hedge expands the hedgeRules with n's label (§8.5).
func (r *reader) hedge(n node) *model {
	label := n.get("label")
	m, seen := r.hedges[label]
	switch {
	case m != nil:
		return m
	case seen:
		r.fail(n, "the hedgeRule %s refers to itself", label)
		return none
	case r.hedgeRules[label] == nil && !n.has("namespace"):
		r.fail(n, "no hedgeRule describes the label %q", label)
		return none
	}
	r.hedges[label] = nil
	m = none
	for _, hedgeRule := range r.hedgeRules[label] {
		m = r.choice(m, r.soleParticle(hedgeRule, r.parts(hedgeRule)))
	}
	r.hedges[label] = m
	return m
}
