package analysis

import (
	"slices"
	"strings"
	"unicode"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
)

// A Change is a type that differs between two schemas.
type Change struct {
	// Name spells the type for [component.Schema.Lookup], in the new schema
	// unless it was removed.
	Name          string
	Before, After *component.SimpleType // nil if it was added, or removed
	Comparison
}

// Diff returns the types that are not the same in two schemas, in the old one's
// order and then the added ones. It matches named types by name, and the types
// of elements and attributes by their path. Namespaces that differ only in a
// version number count as one.
//
// A declaration that refers to a named type is compared only if it now has
// another, so that a change to a type is reported once.
func Diff(before, after *component.Schema) (changes []Change) {
	olds, news := slices.Collect(before.Bindings()), slices.Collect(after.Bindings())
	partners := match(olds, news)
	matched := map[component.Binding]bool{}
	for _, old := range olds {
		now, ok := partners[old]
		switch matched[now] = true; {
		case !ok && old.Defines():
			changes = append(changes, Change{old.Spelling(), old.Type(), nil, Comparison{Relation: Removed}})
		case ok && (old.Defines() || now.Defines() || !sameReference(old.Type(), now.Type())):
			if c := Compare(old.Type(), now.Type()); c.Relation != Same {
				changes = append(changes, Change{now.Spelling(), old.Type(), now.Type(), c})
			}
		}
	}
	for _, now := range news {
		if !matched[now] && now.Defines() {
			changes = append(changes, Change{now.Spelling(), nil, now.Type(), Comparison{Relation: Added}})
		}
	}
	return changes
}

func sameReference(a, b *simpleType) bool { return a.String() == b.String() }

// match returns the new binding for each old one that has one.
func match(olds, news []component.Binding) map[component.Binding]component.Binding {
	oldSpaces, newSpaces := namespacesOf(olds), namespacesOf(news)
	successors := successorsOf(oldSpaces, newSpaces)
	unmatched := map[builtin.QName]component.Binding{}
	for _, b := range news {
		unmatched[builtin.QName{Space: b.Name().Space, Local: b.Path()}] = b
	}
	partners := map[component.Binding]component.Binding{}
	pair := func(old component.Binding, namespace, path string) bool {
		key := builtin.QName{Space: namespace, Local: path}
		now, ok := unmatched[key]
		if ok {
			partners[old] = now
			delete(unmatched, key)
		}
		return ok
	}
	for _, old := range olds {
		if namespace, ok := successors[old.Name().Space]; ok {
			pair(old, namespace, old.Path())
		}
	}
	// A namespace that is gone may have been merged into one that was there
	// before, perhaps under the names that ExportXSD gives.
	flat := flatNames(olds)
	for _, old := range olds {
		if _, ok := successors[old.Name().Space]; ok || !old.Defines() {
			continue
		}
		first, _ := topOf(old)
		path := strings.Replace(old.Path(), first.step, flat[first], 1)
		for _, namespace := range newSpaces {
			if slices.Contains(oldSpaces, namespace) && pair(old, namespace, path) {
				break
			}
		}
	}
	return partners
}

func namespacesOf(bindings []component.Binding) (spaces []string) {
	for _, b := range bindings {
		if !slices.Contains(spaces, b.Name().Space) {
			spaces = append(spaces, b.Name().Space)
		}
	}
	return spaces
}

// successorsOf gives each old namespace itself, or else the new one that differs
// from it only in its version.
func successorsOf(olds, news []string) map[string]string {
	successors := map[string]string{}
	gone := slices.DeleteFunc(slices.Clone(olds), func(s string) bool { return slices.Contains(news, s) })
	fresh := slices.DeleteFunc(slices.Clone(news), func(s string) bool { return slices.Contains(olds, s) })
	for _, old := range olds {
		i := slices.IndexFunc(fresh, func(s string) bool { return unversioned(s) == unversioned(old) })
		switch {
		case !slices.Contains(gone, old):
			successors[old] = old
		case i >= 0:
			successors[old] = fresh[i]
			fresh = slices.Delete(fresh, i, i+1)
		case len(gone) == 1 && len(fresh) == 1 && strings.ContainsFunc(old+fresh[0], unicode.IsDigit):
			successors[old] = fresh[0]
		}
	}
	return successors
}

// unversioned returns the words of a namespace, without numbers and the v before one.
func unversioned(namespace string) string {
	words := strings.FieldsFunc(namespace, func(r rune) bool { return !unicode.IsLetter(r) })
	return strings.Join(slices.DeleteFunc(words, func(word string) bool { return word == "v" || word == "V" }), " ")
}
