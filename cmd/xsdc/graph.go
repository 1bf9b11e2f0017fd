package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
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
		Least:    1,
		Most:     -1,
	}
	source, format := a.sourceFlags(cmd), formatFlag(cmd, dotFormat, mermaidFormat, jsonFormat)
	around := new("")
	cmd.String(around, cli.Flag{Name: "type", Short: 't', Value: "TYPE", Help: "draw only what is around this type"})
	cmd.Run = func(files []string) error {
		compiled, err := source.load(files...)
		if err != nil {
			return err
		}
		var center *component.SimpleType
		if *around != "" {
			if center, err = compiled.Lookup(*around); err != nil {
				return err
			}
		}
		switch g := graphOf(compiled, center); *format {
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
	labels := map[*component.SimpleType]string{}
	for b := range s.Bindings() {
		if t := b.Type(); b.Kind() == component.SimpleTypeBinding || b.Defines() && t.Name().Local == "" && labels[t] == "" {
			labels[t] = b.Spelling()
		}
	}
	g := &graph{Nodes: []graphNode{}, Edges: []graphEdge{}}
	ids := map[*component.SimpleType]string{}
	var queue []*component.SimpleType
	add := func(t *component.SimpleType) string {
		if ids[t] == "" {
			ids[t], queue = fmt.Sprintf("t%d", len(ids)+1), append(queue, t)
			label := labels[t]
			if label == "" && t.Name().Local != "" {
				label = t.String()
			}
			g.Nodes = append(g.Nodes, graphNode{ids[t], cmp.Or(label, "(anonymous)"), t.IsBuiltin(), t.Name().Local == "", t == center})
		}
		return ids[t]
	}
	link := func(t *component.SimpleType, keep func(*component.SimpleType) bool) {
		for _, operand := range operandsOf(t) {
			if !t.IsBuiltin() && keep(operand) {
				g.Edges = append(g.Edges, graphEdge{add(t), add(operand), relationOf(t)})
			}
		}
	}
	all := func(*component.SimpleType) bool { return true }
	if center == nil {
		for t := range s.Types() {
			link(t, all)
		}
		return g
	}
	for add(center); len(queue) > 0; queue = queue[1:] {
		link(queue[0], all)
	}
	derived := map[*component.SimpleType]bool{center: true}
	isDerived := func(t *component.SimpleType) bool { return derived[t] }
	for t := range s.Types() { // in order of dependency
		if slices.ContainsFunc(operandsOf(t), isDerived) {
			link(t, isDerived)
			derived[t] = true
		}
	}
	return g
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
	fmt.Fprint(w, "digraph types {\n  rankdir=RL;\n  node [shape=box, fontname=\"Helvetica\"];\n  edge [fontname=\"Helvetica\", fontsize=10];\n")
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
		var label strings.Builder
		for _, r := range phrase.Visible(n.Label) {
			if strings.ContainsRune("\"#&<>`\\%*$;", r) {
				fmt.Fprintf(&label, "#%d;", r)
			} else {
				label.WriteRune(r)
			}
		}
		shape := `  %s["%s"]`
		if n.Builtin {
			shape = `  %s(["%s"])`
		}
		fmt.Fprintf(w, shape+"\n", n.ID, label.String())
		if n.Selected {
			fmt.Fprintf(w, "  style %s stroke-width:3px\n", n.ID)
		}
	}
	for _, e := range g.Edges {
		fmt.Fprintf(w, "  %s -->|%s| %s\n", e.From, e.Relation, e.To)
	}
}
