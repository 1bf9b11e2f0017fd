package catalog

import (
	"cmp"
	"context"
	"strings"

	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/xml/location"
)

// Resolve returns the location that the catalogs give for an identifier, taken
// first as a system identifier and then as a URI.
func (s *Set) Resolve(ctx context.Context, id string) (string, bool) {
	if s.IsEmpty() || id == "" {
		return "", false
	}
	id = normalize(id)
	for _, kind := range [...]idKind{system, uri} {
		q := search{set: s, kind: kind, id: id, visited: map[string]bool{}}
		if result := q.run(ctx); result != "" {
			return result, true
		}
	}
	return "", false
}

// A search looks for one identifier among the entries of one kind (§7.1.2).
// It goes through the catalogs depth first, and through each one's
// entries from the best to the worst. The first entry that maps the identifier
// ends it. If a catalog delegates the identifier, only its delegates are left to
// try. No catalog is searched twice, so circular references come to an end.
type search struct {
	set     *Set
	kind    idKind
	id      string // normalized
	visited map[string]bool
}

// run returns the location that the search finds, or "".
func (s *search) run(ctx context.Context) string {
	for _, root := range s.set.roots {
		if result, done := s.visit(ctx, root, diag.Pos{}); done {
			return result
		}
	}
	return ""
}

// visit searches the catalog that is referred to at pos. It also says whether
// the search is over, which after a delegation it is even with no result.
func (s *search) visit(ctx context.Context, name string, pos diag.Pos) (result string, done bool) {
	if s.visited[name] {
		return "", false
	}
	s.visited[name] = true
	delegated := false
	for _, e := range s.set.entriesOf(ctx, name, pos) {
		if e.kind != s.kind || !e.matches(s.id) {
			continue
		}
		target := e.apply(s.id)
		switch e.action {
		case exact, rewrite, suffix:
			return target, true
		case delegate:
			if result, _ := s.visit(ctx, target, e.pos); result != "" {
				return result, true
			}
			delegated = true
		case next:
			if delegated {
				return "", true
			}
			if result, done := s.visit(ctx, target, e.pos); done {
				return result, true
			}
		}
	}
	return "", delegated
}

// matches reports whether the entry applies to a normalized identifier.
func (e *entry) matches(id string) bool {
	switch e.action {
	case exact:
		return id == e.match
	case rewrite, delegate:
		return strings.HasPrefix(id, e.match)
	case suffix:
		return strings.HasSuffix(id, e.match)
	}
	return true // the next catalog is for every identifier
}

// apply returns the document or the catalog that the entry gives for an
// identifier that it matches.
func (e *entry) apply(id string) string {
	if e.action != rewrite {
		return location.Resolve(e.base, e.target)
	}
	// An empty prefix is the base's folder, even if the rest starts with a slash.
	prefix := cmp.Or(e.target, "./")
	return location.Resolve(e.base, prefix+strings.TrimPrefix(id, e.match))
}
