package compare

import (
	"slices"
	"strings"
	"unicode"

	"github.com/xsdc/xsdc/analysis/internal/flat"
	"github.com/xsdc/xsdc/component"
)

// A Pair is a type in an old schema and its counterpart in a new one.
type Pair struct {
	Name          string                // in the new schema, unless it was removed
	Before, After *component.SimpleType // nil if it was added, or removed
}

// Pairs returns the types that are to be compared, in the old schema's order and
// then the added ones. It leaves out a declaration that only refers to a named
// type, unless it now has another.
func Pairs(before, after *component.Schema) []Pair {
	olds, news := slices.Collect(before.Bindings()), slices.Collect(after.Bindings())
	partners := match(olds, news)
	var pairs []Pair
	matched := map[component.Binding]bool{}
	for _, old := range olds {
		now, ok := partners[old]
		if !ok {
			if old.Defines() {
				pairs = append(pairs, Pair{Name: old.Spelling(), Before: old.Type()})
			}
			continue
		}
		matched[now] = true
		if old.Defines() || now.Defines() || old.Type().String() != now.Type().String() {
			pairs = append(pairs, Pair{Name: now.Spelling(), Before: old.Type(), After: now.Type()})
		}
	}
	for _, now := range news {
		if !matched[now] && now.Defines() {
			pairs = append(pairs, Pair{Name: now.Spelling(), After: now.Type()})
		}
	}
	return pairs
}

// A place is where a binding is in its schema.
type place struct{ namespace, path string }

// match returns the new binding for each old one that has one: that with the
// same path, in the namespace that succeeds its own.
func match(olds, news []component.Binding) map[component.Binding]component.Binding {
	unmatched := map[place]component.Binding{}
	for _, b := range news {
		unmatched[place{b.Name().Space, b.Path()}] = b
	}
	partners := map[component.Binding]component.Binding{}
	matchFirst := func(old component.Binding, path string, namespaces ...string) {
		for _, namespace := range namespaces {
			if now, ok := unmatched[place{namespace, path}]; ok {
				partners[old] = now
				delete(unmatched, place{namespace, path})
				return
			}
		}
	}

	oldSpaces, newSpaces := namespacesOf(olds), namespacesOf(news)
	successors := successorsOf(oldSpaces, newSpaces)
	var orphans []component.Binding
	for _, old := range olds {
		if namespace, ok := successors[old.Name().Space]; ok {
			matchFirst(old, old.Path(), namespace)
		} else if old.Defines() {
			orphans = append(orphans, old)
		}
	}

	// A namespace that is gone may have been merged into one that was there
	// before, perhaps under the names that the XSD export gives.
	kept, _ := partition(newSpaces, oldSpaces)
	names := flat.NamesOf(olds)
	for _, old := range orphans {
		matchFirst(old, names.Path(old), kept...)
	}
	return partners
}

func namespacesOf(bindings []component.Binding) []string {
	var namespaces []string
	for _, b := range bindings {
		if !slices.Contains(namespaces, b.Name().Space) {
			namespaces = append(namespaces, b.Name().Space)
		}
	}
	return namespaces
}

// partition divides namespaces into those that are among some others, and the rest.
func partition(namespaces, others []string) (shared, own []string) {
	for _, namespace := range namespaces {
		if slices.Contains(others, namespace) {
			shared = append(shared, namespace)
		} else {
			own = append(own, namespace)
		}
	}
	return shared, own
}

// successorsOf gives each old namespace itself, or else the new one that differs
// from it only in its version. If just one went and one came, any digit in either
// is taken for a version.
func successorsOf(olds, news []string) map[string]string {
	kept, gone := partition(olds, news)
	_, fresh := partition(news, olds)
	successors := map[string]string{}
	for _, namespace := range kept {
		successors[namespace] = namespace
	}
	for _, old := range gone {
		i := slices.IndexFunc(fresh, func(namespace string) bool { return unversioned(namespace) == unversioned(old) })
		switch {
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
	words = slices.DeleteFunc(words, func(word string) bool { return word == "v" || word == "V" })
	return strings.Join(words, " ")
}
