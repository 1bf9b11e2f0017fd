package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/xsdc/xsdc/cmd/internal/cli"
	"github.com/xsdc/xsdc/cmd/internal/report"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/internal/phrase"
)

// A graph has an edge from each type to each type that it is made from.
type graph struct {
	Nodes []graphNode `json:"nodes"`
	Edges []graphEdge `json:"edges"`
}

type graphNode struct {
	ID        string `json:"id"`
	Label     string `json:"label"`
	Builtin   bool   `json:"builtin"`
	Anonymous bool   `json:"anonymous"`
	Selected  bool   `json:"selected,omitempty"`
}

type graphEdge struct {
	From     string `json:"from"`
	To       string `json:"to"`
	Relation string `json:"relation"`
}

func (a *app) graphCommand() *cli.Command {
	cmd := &cli.Command{
		Name:    "graph",
		Usage:   "FILE...",
		Summary: "Draw how the types derive from each other",
		Details: `Graph prints the derivations of a schema for Graphviz or Mermaid. With -t, it keeps
that type, what it is made from, and what is made from it.
` + typeHelp,
		Examples: "  xsdc graph order.xsd | dot -Tsvg > order.svg\n  xsdc graph --format mermaid -t Sku order.xsd",
		MinArgs:  1,
		MaxArgs:  cli.Unlimited,
	}
	source := a.sourceFlags(cmd)
	format := formatFlag(cmd, dotFormat, mermaidFormat, jsonFormat)
	var around string
	cmd.String(&around, cli.Flag{Name: "type", Short: 't', Value: "TYPE", Help: "draw only what is around this type"})
	cmd.Run = func(files []string) error {
		compiled, err := source.load(files...)
		if err != nil {
			return err
		}
		var center *component.SimpleType
		if around != "" {
			center, err = compiled.Lookup(around)
			if err != nil {
				return err
			}
		}
		g := graphOf(compiled, center)
		switch *format {
		case jsonFormat:
			return report.Encode(a.out, g)
		case mermaidFormat:
			g.printMermaid(a.out)
		default:
			g.printDOT(a.out)
		}
		return nil
	}
	return cmd
}

// graphOf returns the whole graph, or the part around center if that is not nil.
func graphOf(s *component.Schema, center *component.SimpleType) *graph {
	b := &graphBuilder{
		graph:  graph{Nodes: []graphNode{}, Edges: []graphEdge{}},
		center: center,
		labels: labelsOf(s),
		ids:    map[*component.SimpleType]string{},
	}
	if center == nil {
		for t := range s.Types() {
			b.addEdges(t)
		}
		return &b.graph
	}

	// What center is made from, breadth first: b.types grows as the loop runs.
	b.addNode(center)
	for i := 0; i < len(b.types); i++ {
		b.addEdges(b.types[i])
	}

	// What is made from center. One pass finds it all, since a type comes after its operands.
	derived := map[*component.SimpleType]bool{center: true}
	for t := range s.Types() {
		for _, operand := range operandsOf(t) {
			if derived[operand] {
				b.addEdge(t, operand)
				derived[t] = true
			}
		}
	}
	return &b.graph
}

// labelsOf returns the spelling of each named type, and for an anonymous type
// that of the first declaration that defines it.
func labelsOf(s *component.Schema) map[*component.SimpleType]string {
	labels := map[*component.SimpleType]string{}
	for b := range s.Bindings() {
		t := b.Type()
		definesAnonymous := b.Defines() && isAnonymous(t)
		if b.Kind() == component.SimpleTypeBinding || definesAnonymous && labels[t] == "" {
			labels[t] = b.Spelling()
		}
	}
	return labels
}

type graphBuilder struct {
	graph
	center *component.SimpleType
	labels map[*component.SimpleType]string
	ids    map[*component.SimpleType]string
	types  []*component.SimpleType // those of the nodes, in order
}

// addNode returns the ID of t's node, which it adds if there is none yet.
func (b *graphBuilder) addNode(t *component.SimpleType) string {
	if id, ok := b.ids[t]; ok {
		return id
	}
	b.types = append(b.types, t)
	id := fmt.Sprintf("t%d", len(b.types))
	b.ids[t] = id
	b.Nodes = append(b.Nodes, graphNode{
		ID:        id,
		Label:     b.label(t),
		Builtin:   t.IsBuiltin(),
		Anonymous: isAnonymous(t),
		Selected:  t == b.center,
	})
	return id
}

func (b *graphBuilder) label(t *component.SimpleType) string {
	switch {
	case b.labels[t] != "":
		return b.labels[t]
	case isAnonymous(t):
		return "(anonymous)"
	}
	return t.String()
}

// addEdges links t to all that it is made from.
func (b *graphBuilder) addEdges(t *component.SimpleType) {
	for _, operand := range operandsOf(t) {
		b.addEdge(t, operand)
	}
}

// addEdge links t to one of its operands. The graph ends at the built-in types.
func (b *graphBuilder) addEdge(t, operand *component.SimpleType) {
	if t.IsBuiltin() {
		return
	}
	from := b.addNode(t)
	to := b.addNode(operand)
	b.Edges = append(b.Edges, graphEdge{From: from, To: to, Relation: relationOf(t)})
}

func relationOf(t *component.SimpleType) string {
	switch {
	case t.IsRestriction():
		return "restricts"
	case t.Variety() == component.List:
		return "list of"
	}
	return "member"
}

func (g *graph) printDOT(w io.Writer) {
	escape := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;").Replace
	fmt.Fprint(w, `digraph types {
  rankdir=RL;
  node [shape=box, fontname="Helvetica"];
  edge [fontname="Helvetica", fontsize=10];
`)
	for _, n := range g.Nodes {
		style := ""
		switch {
		case n.Selected:
			style = `, style="filled,bold", fillcolor=lightyellow`
		case n.Builtin:
			style = `, style=filled, fillcolor=gray90`
		case n.Anonymous:
			style = `, style=dashed`
		}
		fmt.Fprintf(w, "  %s [label=\"%s\"%s];\n", n.ID, escape(phrase.Visible(n.Label)), style)
	}
	for _, e := range g.Edges {
		fmt.Fprintf(w, "  %s -> %s [label=%q];\n", e.From, e.To, e.Relation)
	}
	fmt.Fprintln(w, "}")
}

func (g *graph) printMermaid(w io.Writer) {
	fmt.Fprintln(w, "flowchart RL")
	for _, n := range g.Nodes {
		if n.Builtin {
			fmt.Fprintf(w, "  %s([\"%s\"])\n", n.ID, escapeMermaid(n.Label))
		} else {
			fmt.Fprintf(w, "  %s[\"%s\"]\n", n.ID, escapeMermaid(n.Label))
		}
		if n.Selected {
			fmt.Fprintf(w, "  style %s stroke-width:3px\n", n.ID)
		}
	}
	for _, e := range g.Edges {
		fmt.Fprintf(w, "  %s -->|%s| %s\n", e.From, e.Relation, e.To)
	}
}

// escapeMermaid writes as entity codes the characters that Mermaid would read
// as its own syntax, Markdown or HTML.
func escapeMermaid(label string) string {
	var escaped strings.Builder
	for _, r := range phrase.Visible(label) {
		if strings.ContainsRune("\"#&<>`\\%*$;", r) {
			fmt.Fprintf(&escaped, "#%d;", r)
		} else {
			escaped.WriteRune(r)
		}
	}
	return escaped.String()
}
