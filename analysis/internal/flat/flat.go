// Package flat renames the definitions of a schema so that they fit in one
// namespace. The XSD export writes those names, and a diff recognises them.
package flat

import (
	"fmt"
	"strings"

	"github.com/xsdc/xsdc/component"
)

// A Root is the top-level component at which a binding's path starts.
type Root struct {
	Namespace     string
	Step          string // its name, after an @ for an attribute
	IsDeclaration bool   // whether it is an element or attribute, and not a type or group
	IsSimpleType  bool
}

// Split returns the root of a binding, and the further steps of its path.
func Split(b component.Binding) (Root, []string) {
	path, isDeclaration := strings.CutPrefix(b.Path(), "/")
	steps := strings.Split(path, "/")
	root := Root{
		Namespace:     b.Name().Space,
		Step:          steps[0],
		IsDeclaration: isDeclaration,
		IsSimpleType:  b.Kind() == component.SimpleTypeBinding,
	}
	return root, steps[1:]
}

// Names gives each root the step that it has in one namespace.
type Names map[Root]string

// Exported returns the bindings that an export writes. Those that define a type
// come first, so that their names do not depend on the rest: the declarations that
// add a default, a fixed value or nil to a type from elsewhere.
func Exported(bindings []component.Binding) []component.Binding {
	var defining, adding []component.Binding
	for _, b := range bindings {
		_, _, hasValue := b.Default()
		if b.Defines() {
			defining = append(defining, b)
		} else if hasValue || b.Nillable() {
			adding = append(adding, b)
		}
	}
	return append(defining, adding...)
}

// NamesOf names the roots of the bindings that are exported. The first to want
// a name gets it, and the others get it with -2, -3 and so on.
func NamesOf(bindings []component.Binding) Names {
	// Declarations and types have separate symbol spaces.
	type symbol struct {
		step          string
		isDeclaration bool
	}
	names := Names{}
	used := map[symbol]bool{}
	for _, b := range Exported(bindings) {
		root, _ := Split(b)
		if names[root] != "" {
			continue
		}
		name := symbol{root.Step, root.IsDeclaration}
		for i := 2; used[name]; i++ {
			name.step = fmt.Sprint(root.Step, "-", i)
		}
		used[name] = true
		names[root] = name.step
	}
	return names
}

// Path returns the path of an exported binding, with its root renamed.
func (n Names) Path(b component.Binding) string {
	root, _ := Split(b)
	return strings.Replace(b.Path(), root.Step, n[root], 1)
}
