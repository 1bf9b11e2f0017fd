package main

import (
	"cmp"
	"slices"

	"github.com/xsdc/xsdc/component"
)

// A clause is a tag or an attPool: the condition for playing a role (§6.4, §6.5).
type clause struct {
	node
	name       string       // of the element, for a tag
	attributes []*attribute // with those of the attPools that it refers to
	pools      []*clause    // those attPools, direct or not
	started    bool         // whether fill has begun; until it has finished, a reference to this clause is circular
	finished   bool
}

type attribute struct {
	name     string
	required bool
	datatype datatype
}

func (r *reader) addClause(n node) {
	role := cmp.Or(n.get("role"), n.get("name"))
	if n.Tag == "tag" && !n.has("name") {
		r.fail(n, "the attribute name is required")
	} else if earlier := r.roles[role]; earlier != nil {
		r.fail(n, "the role %s is already described at %s", role, earlier.pos())
	} else {
		r.roles[role] = r.newClause(n, n.get("name"))
	}
}

func (r *reader) newClause(n node, name string) *clause {
	c := &clause{node: n, name: name}
	r.clauses = append(r.clauses, c)
	return c
}

// fill reads the attributes of c, after those of the attPools that it refers to.
func (r *reader) fill(c *clause) {
	if c.started {
		return
	}
	c.started = true
	for _, n := range r.parts(c.node) {
		switch n.Tag {
		case "attribute":
			r.declare(c, n, &attribute{
				name:     n.get("name"),
				required: n.get("required") == "true",
				datatype: r.datatype(n, r.parts(n)),
			})
		case "ref":
			r.refer(c, n)
		default:
			r.misplaced(n)
		}
	}
	c.finished = true
}

// refer gives c the attributes of the attPool that ref names.
func (r *reader) refer(c *clause, ref node) {
	r.leaf(ref)
	pool := r.roles[ref.get("role")]
	switch {
	case ref.has("label") || ref.has("occurs"):
		r.fail(ref, "in a clause, it has only a role")
	case pool == nil || pool.Tag != "attPool":
		r.fail(ref, "no attPool describes the role %q", ref.get("role"))
	case pool.started && !pool.finished:
		r.fail(ref, "the role %s refers to itself", ref.get("role"))
	default:
		r.fill(pool)
		for _, p := range append([]*clause{pool}, pool.pools...) {
			if slices.Contains(c.pools, p) {
				r.fail(ref, "the role %s is referred to twice", p.get("role"))
				return
			}
			c.pools = append(c.pools, p)
		}
		for _, a := range pool.attributes {
			r.declare(c, ref, a)
		}
	}
}

// declare adds an attribute to c. A fault is reported at the given node.
func (r *reader) declare(c *clause, at node, a *attribute) {
	for _, earlier := range c.attributes {
		if earlier.name == a.name {
			r.fail(at, "the attribute %s is declared twice", a.name)
			return
		}
		if earlier.datatype.IDKind() == component.ID && a.datatype.IDKind() == component.ID {
			r.fail(at, "%s and %s are both ID attributes", earlier.name, a.name)
		}
	}
	c.attributes = append(c.attributes, a)
}

// checkIDs makes sure that an element's name alone says which of its attributes
// are IDs and references: tags of one name must share their declarations (§7.2).
func (r *reader) checkIDs() {
	first := map[string]*clause{}
	for _, c := range r.clauses {
		if c.Tag != "tag" {
			continue
		}
		other := cmp.Or(first[c.name], c)
		first[c.name] = other
		for _, a := range slices.Concat(c.attributes, other.attributes) {
			isShared := slices.Contains(c.attributes, a) && slices.Contains(other.attributes, a)
			if a.datatype.IDKind() != component.NotID && !isShared {
				r.fail(c.node,
					"this and the tag at %s are both named %s, so they must take the %s attribute %s from one attPool",
					other.pos(), c.name, a.datatype.name, a.name)
			}
		}
	}
}
