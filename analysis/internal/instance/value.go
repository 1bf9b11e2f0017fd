package instance

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/xsdc/xsdc/analysis/internal/accept"
	"github.com/xsdc/xsdc/analysis/internal/sample"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/internal/graph"
)

// A valuePool is some strings of a simple type, no two with the same value.
type valuePool struct {
	texts  []string // the most readable first
	isNone bool     // whether it is proven that there are none
}

func (b *Builder) pool(t *graph.SimpleType) valuePool {
	const size = 12
	pool, known := b.values[t]
	if known {
		return pool
	}
	public := (*component.SimpleType)(&t.Handle)
	texts, err := sample.New(accept.New(b.ctx, public), 1).Valid(public, size)
	slices.SortStableFunc(texts, func(x, y string) int { return cmp.Compare(oddness(x), oddness(y)) })
	b.values[t] = valuePool{texts: texts, isNone: errors.Is(err, sample.ErrNone)}
	return b.values[t]
}

// oddness ranks a string by how strange it would look in a document.
func oddness(text string) (score int) {
	const long = 30
	if strings.TrimSpace(text) != text || text == "" {
		score += 4
	}
	if len(text) > long || strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' }) {
		score += 2
	}
	if strings.HasPrefix(text, "-") {
		score++
	}
	return score
}

func (b *Builder) hasNoValue(t *graph.SimpleType) bool { return b.pool(t).isNone }

// Texts returns some valid strings of a type.
func (b *Builder) Texts(t *graph.SimpleType) []string { return b.pool(t).texts }

// Value returns a value of a type. The constraint may be nil.
func (b *Builder) Value(t *graph.SimpleType, constraint *graph.ValueConstraint) Value {
	v := Value{Type: t, Pinned: constraint.IsFixed()}
	if constraint != nil {
		v.Text = constraint.Literal
	} else if texts := b.Texts(t); len(texts) > 0 {
		v.Text = texts[0]
	}
	return v
}
