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

// An attempt is a rule that may apply to an element.
type attempt struct {
	*rule
	rest   *model                         // what remains of its model; none if it has a datatype
	values map[*attribute]component.Value // those of the element's attributes that are valid for its tag
	fault  error                          // why the element cannot play its tag's role, if it cannot
}

// newAttempt starts to apply r to n, with n's attributes.
func newAttempt(n node, r *rule) attempt {
	a := attempt{rule: r, rest: cmp.Or(r.model, none), values: map[*attribute]component.Value{}}
	for _, declared := range r.tag.attributes {
		literal, ok := n.lookup(declared.name)
		if !ok {
			if declared.required {
				a.fault = cmp.Or(a.fault, fmt.Errorf("the attribute %s is required", declared.name))
			}
			continue
		}
		value, err := declared.datatype.parse(n, literal)
		if err != nil {
			a.fault = cmp.Or(a.fault, fmt.Errorf("attribute %s: %w", declared.name, err))
			continue
		}
		a.values[declared] = value
	}
	return a
}

func (m *module) validate(root node, found *report) {
	v := &validator{module: m, report: found, ids: crossReferences{ids: map[component.Key]node{}}}
	v.element(root, m.top.first)
	v.ids.resolve(found)
}

// element returns those of the expected labels that n can have. If it reports
// an error, it returns those that n's name suggests, so that its parent can go on.
func (v *validator) element(n node, expected []string) (labels []string) {
	if space := n.namespace(); space != v.namespace {
		v.fail(n, "it is in the namespace %q, and the module describes %q", space, v.namespace)
		return nil
	}
	var attempts []attempt
	for _, label := range expected {
		for _, r := range v.rules[label] {
			if r.tag.name == n.Tag {
				attempts = append(attempts, newAttempt(n, r))
			}
		}
	}
	if len(attempts) == 0 {
		v.fail(n, "it is not allowed here; expected %s", v.names(expected))
		return nil
	}
	attempts = v.narrow(n, attempts, func(a attempt) error { return a.fault })
	attempts = v.narrow(n, attempts, func(a attempt) error { return checkText(n, a.rule) })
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

// checkText checks the text of n against a rule.
func checkText(n node, r *rule) error {
	switch {
	case r.model == nil && len(n.children()) > 0:
		return fmt.Errorf("it has the datatype %s, so it cannot hold elements", r.datatype.name)
	case r.model == nil:
		_, err := r.datatype.parse(n, n.text())
		return err
	case !r.mixed && n.hasText():
		return errors.New("text is not allowed here")
	}
	return nil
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
				rest = v.choice(rest, v.after(a.rest, label))
			}
			if rest != none {
				a.rest = rest
				next = append(next, a)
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
		labels = append(labels, a.rest.first...)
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
		a, declared := findAttribute(attempts, given.FullKey())
		if declared == nil {
			if given.Space != "xmlns" && given.FullKey() != "xmlns" {
				v.warn(n, "the attribute %s is not declared", given.FullKey())
			}
			continue
		}
		if value, ok := a.values[declared]; ok {
			v.ids.add(declared.datatype, value, n, v.report)
		}
	}
}

// findAttribute returns the last attempt whose tag declares an attribute, and
// that declaration, or nil. For IDs and references any would do: see checkIDs.
func findAttribute(attempts []attempt, name string) (attempt, *attribute) {
	for _, a := range slices.Backward(attempts) {
		for _, declared := range a.tag.attributes {
			if declared.name == name {
				return a, declared
			}
		}
	}
	return attempt{}, nil
}
