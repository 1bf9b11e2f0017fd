package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/xsdc/xsdc/component"
)

// A validator looks for a sound interpretation of one document (§8.7). It
// follows every rule that may still apply at once, so it reads each element once.
type validator struct {
	*module
	*report
	ids crossReferences
}

// An attempt is a rule that may apply to an element, and what remains of its model.
type attempt struct {
	*rule
	rest *model
}

func (m *module) validate(root node, found *report) {
	v := &validator{m, found, crossReferences{ids: map[component.Key]node{}}}
	v.element(root, m.top.first)
	v.ids.resolve(found)
}

// element returns those of the expected labels that n can have. If it reports
// an error, it returns those that n's name suggests, so that its parent can go on.
func (v *validator) element(n node, expected []string) (labels []string) {
	if space := n.namespace(n.Space); space != v.namespace {
		v.fail(n, "it is in the namespace %q, and the module describes %q", space, v.namespace)
		return nil
	}
	var attempts []attempt
	for _, label := range expected {
		for _, r := range v.rules[label] {
			if r.tag.name == n.Tag {
				attempts = append(attempts, attempt{r, r.model})
			}
		}
	}
	if len(attempts) == 0 {
		v.fail(n, "it is not allowed here; expected %s", v.names(expected))
		return nil
	}
	attempts = v.narrow(n, attempts, func(a attempt) error { return playsRole(n, a.tag) })
	attempts = v.narrow(n, attempts, func(a attempt) error { return allowsText(n, a.rule) })
	attempts = v.content(n, attempts)
	v.attributes(n, attempts)
	for _, a := range attempts {
		labels = append(labels, a.label)
	}
	return labels
}

// narrow keeps the attempts that pass a check. If none does, it reports why, and keeps all.
func (v *validator) narrow(n node, attempts []attempt, check func(attempt) error) (passed []attempt) {
	var reasons []string
	for _, a := range attempts {
		if err := check(a); err == nil {
			passed = append(passed, a)
		} else if !slices.Contains(reasons, err.Error()) {
			reasons = append(reasons, err.Error())
		}
	}
	if passed == nil {
		v.fail(n, "%s", strings.Join(reasons, "; or "))
		return attempts
	}
	return passed
}

func playsRole(n node, tag *clause) error {
	for _, a := range tag.attributes {
		if value, ok := n.lookup(a.name); ok {
			if _, err := a.datatype.parse(n, value); err != nil {
				return fmt.Errorf("attribute %s: %w", a.name, err)
			}
		} else if a.required {
			return fmt.Errorf("the attribute %s is required", a.name)
		}
	}
	return nil
}

func allowsText(n node, r *rule) (err error) {
	switch {
	case r.model == nil && len(n.children()) > 0:
		err = fmt.Errorf("it has the datatype %s, so it cannot hold elements", r.datatype.name)
	case r.model == nil:
		_, err = r.datatype.parse(n, n.text())
	case !r.mixed && n.hasText():
		err = errors.New("text is not allowed here")
	}
	return err
}

// content matches the children of n against the attempts' models.
func (v *validator) content(n node, attempts []attempt) []attempt {
	if !slices.ContainsFunc(attempts, func(a attempt) bool { return a.model != nil }) {
		return attempts
	}
	for _, child := range n.children() {
		labels := v.element(child, nextLabels(attempts))
		var next []attempt
		for _, a := range attempts {
			rest := none
			for _, label := range labels {
				rest = v.choice(rest, v.after(cmp.Or(a.rest, none), label))
			}
			if rest != none {
				next = append(next, attempt{a.rule, rest})
			}
		}
		if next == nil { // the child is reported, and what follows would only repeat that
			return attempts
		}
		attempts = next
	}
	return v.narrow(n, attempts, func(a attempt) error {
		if a.model != nil && !a.rest.optional {
			return fmt.Errorf("it ends too soon; expected %s", v.names(nextLabels(attempts)))
		}
		return nil
	})
}

func nextLabels(attempts []attempt) (labels []string) {
	for _, a := range attempts {
		labels = append(labels, cmp.Or(a.rest, none).first...)
	}
	slices.Sort(labels)
	return slices.Compact(labels)
}

// names lists the elements that can have the labels.
func (v *validator) names(labels []string) string {
	var names []string
	for _, label := range labels {
		for _, r := range v.rules[label] {
			names = append(names, "<"+r.tag.name+">")
		}
	}
	slices.Sort(names)
	return cmp.Or(strings.Join(slices.Compact(names), ", "), "no element")
}

// attributes notes the IDs and references of n, and warns of what no applicable tag declares.
func (v *validator) attributes(n node, attempts []attempt) {
	for _, given := range n.Attr {
		var declared *attribute
		for _, a := range attempts {
			if i := slices.IndexFunc(a.tag.attributes, func(d *attribute) bool { return d.name == given.FullKey() }); i >= 0 {
				declared = a.tag.attributes[i]
			}
		}
		if declared != nil {
			if value, err := declared.datatype.parse(n, given.Value); err == nil {
				v.ids.add(declared.datatype, value, n, v.report)
			}
		} else if given.Space != "xmlns" && given.FullKey() != "xmlns" {
			v.warn(n, "the attribute %s is not declared", given.FullKey())
		}
	}
}
