package xsdexport

import (
	"slices"

	"github.com/beevik/etree"

	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/internal/graph"
)

// An element or complex type that is only on the way to a simple type still says
// what text it takes, and a diff compares that. Only the graph has those facts.

// containersOf returns, for each binding, what is at each step of its path before
// the last, from the top down. A step that has simple content gives nil.
func containersOf(s *component.Schema) map[component.Binding][]*graph.Container {
	schema := (*graph.Handle[graph.Schema])(s).Node()
	byPath := map[*graph.Path]*graph.Container{}
	above := map[component.Binding][]*graph.Container{}
	if schema == nil {
		return above
	}
	for i, c := range schema.Containers {
		byPath[c.Path] = &schema.Containers[i]
	}
	i := 0
	for b := range s.Bindings() {
		for schema.Bindings[i].Type == nil { // Bindings leaves out those with errors
			i++
		}
		for p := schema.Bindings[i].Path.Parent; p != nil && p != graph.Root; p = p.Parent {
			above[b] = append(above[b], byPath[p])
		}
		slices.Reverse(above[b])
		i++
	}
	return above
}

// noteContainers gives n, and the nodes on the way to the end of some steps, their containers.
func (n *node) noteContainers(steps []string, containers []*graph.Container) {
	for i, c := range containers {
		if c != nil && c.Kind != graph.GroupContainer {
			n.container = c
		}
		n = n.byStep[steps[i]]
	}
}

// writeContainer adds what a container says of its text to its element and its complex type.
func writeContainer(e, complexType *etree.Element, c *graph.Container) {
	if c.Content == graph.Mixed {
		complexType.CreateAttr("mixed", "true")
	}
	if c.Value != nil && c.Fixed {
		e.CreateAttr("fixed", *c.Value)
	} else if c.Value != nil {
		e.CreateAttr("default", *c.Value)
	}
	if c.Nillable {
		e.CreateAttr("nillable", "true")
	}
}
