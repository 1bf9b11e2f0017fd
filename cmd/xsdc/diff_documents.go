package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/xsdc/xsdc/analysis"
	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/cmd/internal/report"
	"github.com/xsdc/xsdc/compile"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/structure"
)

// This file compares two releases by their documents.

// documentsDiff is the JSON of diff --documents.
type documentsDiff struct {
	Relation analysis.Relation `json:"relation"`
	Changes  []documentRow     `json:"changes"`
}

type documentRow struct {
	Path     string            `json:"path"`
	Relation analysis.Relation `json:"relation"`
	Message  string            `json:"message"`
	Lost     *string           `json:"lost,omitempty"`
	Gained   *string           `json:"gained,omitempty"`
	Old      *report.Place     `json:"old,omitempty"`
	New      *report.Place     `json:"new,omitempty"`
	File     string            `json:"file,omitempty"`
}

// A documentChange is a change, and the schema of a folder in which it was found.
type documentChange struct {
	file string // empty if each release has only one schema
	analysis.DocumentChange
}

func (d *diffCall) compareDocuments(before, after release) error {
	changes, err := d.documentChanges(before, after)
	if err != nil {
		return err
	}
	if d.witnesses != "" {
		if err := writeWitnesses(d.witnesses, changes); err != nil {
			return err
		}
	}
	out := documentsDiff{Relation: overallRelation(changes), Changes: []documentRow{}}
	var shown []report.Change
	breaking := 0
	for _, c := range changes {
		row := documentRow{
			Path:     c.Path,
			Relation: c.Relation,
			Message:  c.Message,
			Lost:     c.Lost,
			Gained:   c.Gained,
			Old:      before.place(c.Before),
			New:      after.place(c.After),
			File:     c.file,
		}
		out.Changes = append(out.Changes, row)
		change := report.Change{
			File:     c.file,
			Subject:  c.Path,
			Relation: c.Relation,
			Message:  c.Message,
			Old:      row.Old,
			New:      row.New,
			Pos:      c.After,
		}
		if c.Lost != nil {
			change.Lost = *c.Lost
		}
		shown = append(shown, change)
		if c.Relation.Breaking() {
			breaking++
		}
	}
	if *d.format == jsonFormat {
		return worse(report.Encode(d.out, out), findingIf(breaking > 0))
	}
	d.printChanges(shown, fmt.Sprintf("%s, %d breaking: %s",
		phrase.Count(len(changes), "change"), breaking, verdicts[out.Relation]))
	return findingIf(breaking > 0)
}

var verdicts = map[analysis.Relation]string{
	analysis.Same:         "both releases accept the same documents",
	analysis.Wider:        "the new release accepts every old document, and more",
	analysis.Narrower:     "the new release rejects some old documents",
	analysis.Incomparable: "the new release rejects some old documents, and accepts some new ones",
	analysis.Unknown:      "not all of them could be decided",
}

func overallRelation(changes []documentChange) analysis.Relation {
	has := map[analysis.Relation]bool{}
	for _, c := range changes {
		has[c.Relation] = true
		// An unknown change may be proven in one direction.
		has[analysis.Narrower] = has[analysis.Narrower] || c.Lost != nil
		has[analysis.Wider] = has[analysis.Wider] || c.Gained != nil
	}
	if has[analysis.Narrower] && has[analysis.Wider] {
		return analysis.Incomparable
	}
	for _, r := range []analysis.Relation{analysis.Incomparable, analysis.Unknown, analysis.Narrower, analysis.Wider} {
		if has[r] {
			return r
		}
	}
	return analysis.Same
}

// documentChanges compares each pair of schemas, and returns the breaking changes first.
func (d *diffCall) documentChanges(before, after release) ([]documentChange, error) {
	pairs, err := pairSchemas(before, after)
	if err != nil {
		return nil, err
	}
	type key struct {
		message, before, after string
		relation               analysis.Relation
	}
	firstPair := map[key]int{}
	var breaking, others []documentChange
	isCompared := false
	for i, pair := range pairs {
		root, ok, err := pair.rootNamed(d.element)
		if err != nil {
			return nil, err
		}
		if !ok {
			continue
		}
		isCompared = true
		diff, err := analysis.DiffDocuments(context.Background(), pair.old, pair.now, root)
		if err != nil {
			return nil, err
		}
		for _, c := range diff.Changes {
			k := key{message: c.Message, before: c.Before.String(), after: c.After.String(), relation: c.Relation}
			if first, ok := firstPair[k]; ok && first != i || pair.isComparedElsewhere(c) {
				continue
			}
			firstPair[k] = i
			if c.Relation.Breaking() {
				breaking = append(breaking, documentChange{pair.file, c})
			} else {
				others = append(others, documentChange{pair.file, c})
			}
		}
	}
	if !isCompared && d.element != "" {
		return nil, fmt.Errorf("neither release has a top-level element %s", phrase.Quote(d.element))
	}
	return append(breaking, others...), nil
}

// A schemaPair is an old schema and its successor. Where one is missing, it is empty.
type schemaPair struct {
	file     string
	old, now *structure.Schema
	compared map[string]bool // for a schema without a partner, its files that another pair has
}

func (p schemaPair) isComparedElsewhere(c analysis.DocumentChange) bool {
	return p.compared[c.Before.File()] || p.compared[c.After.File()]
}

func pairSchemas(before, after release) ([]schemaPair, error) {
	if len(before.roots) == 1 && len(after.roots) == 1 {
		return []schemaPair{{old: before.roots[0].Structure, now: after.roots[0].Structure}}, nil
	}
	var pairs []schemaPair
	var gone []compile.Result
	compared := map[string]bool{} // the files, by their relative names
	for _, old := range before.roots {
		now, ok := successorOf(old, before, after)
		if !ok {
			now, ok = successorByElements(old, before, after)
		}
		if !ok {
			gone = append(gone, old)
			continue
		}
		for _, file := range now.Files {
			compared[after.relative(file)] = true
		}
		pairs = append(pairs, schemaPair{file: after.relative(now.Files[0]), old: old.Structure, now: now.Structure})
	}
	empty, err := emptySchema(before.version)
	if err != nil {
		return nil, err
	}
	alone := func(r release, root compile.Result) schemaPair {
		p := schemaPair{file: r.relative(root.Files[0]), old: empty, now: empty, compared: map[string]bool{}}
		for _, file := range root.Files {
			p.compared[file] = compared[r.relative(file)]
		}
		return p
	}
	for _, old := range gone {
		pair := alone(before, old)
		pair.old = old.Structure
		pairs = append(pairs, pair)
	}
	for _, now := range after.roots {
		if !slices.ContainsFunc(pairs, func(p schemaPair) bool { return p.now == now.Structure }) {
			pair := alone(after, now)
			pair.now = now.Structure
			pairs = append(pairs, pair)
		}
	}
	return pairs, nil
}

// successorByElements returns the new root that has most of an old one's top-level elements.
func successorByElements(old compile.Result, before, after release) (best compile.Result, ok bool) {
	most := 0
	for _, now := range after.roots {
		shared := 0
		for e := range old.Structure.Elements() {
			if now.Structure.Element(e.Name()) != nil {
				shared++
			}
		}
		if shared > most && !before.hasRoot(after.relative(now.Files[0])) {
			best = now
			most = shared
		}
	}
	return best, most > 0
}

func emptySchema(version builtin.Version) (*structure.Schema, error) {
	const name = "<empty>"
	text := `<schema xmlns="` + builtin.Namespace + `"/>`
	c := compile.Compiler{Structures: true, Version: version, Overlay: map[string][]byte{name: []byte(text)}}
	result, err := c.Files(context.Background(), name)
	return result.Structure, err
}

// rootNamed returns the top-level element that --element names, and whether the
// pair has it. The empty spelling stands for all elements, as the zero name does.
func (p schemaPair) rootNamed(spelling string) (root builtin.QName, ok bool, err error) {
	if spelling == "" {
		return root, true, nil
	}
	for _, s := range []*structure.Schema{p.old, p.now} {
		var choices []string
		for e := range s.Elements() {
			full := "{" + e.Name().Space + "}" + e.Name().Local
			if spelling == full || spelling == e.Name().Local {
				root = e.Name()
				choices = append(choices, full)
			}
		}
		if len(choices) > 1 {
			names := phrase.Join(choices, "or")
			return root, false, fmt.Errorf("%s is in several namespaces; write %s", spelling, names)
		}
		if len(choices) == 1 {
			return root, true, nil
		}
	}
	return root, false, nil
}
