package catalog

import (
	"cmp"
	"context"
	"strings"

	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/xml/location"
)

// A Match is what a catalog gives for an identifier.
type Match struct {
	Location string
	Pos      diag.Pos // of the entry
	Exact    bool     // whether the entry is for this identifier alone
}

// Resolve returns what the catalogs give for one of the identifiers, or nil. Each
// is taken first as a system identifier and then as a URI.
func (s *Set) Resolve(ctx context.Context, ids ...string) *Match {
	var searches []*search
	for _, id := range ids {
		searches = append(searches, s.newSearch(system, id), s.newSearch(uri, id))
	}
	return s.run(ctx, searches...)
}

// ResolvePublic returns what the catalogs give for a public identifier, or nil.
// hasLocation says whether a system identifier comes with it.
func (s *Set) ResolvePublic(ctx context.Context, id string, hasLocation bool) *Match {
	q := s.newSearch(public, id)
	q.hasLocation = hasLocation
	return s.run(ctx, q)
}

// run takes all the searches through one catalog before the next, so that an
// earlier catalog wins whichever kind of entry it uses.
func (s *Set) run(ctx context.Context, searches ...*search) *Match {
	for _, root := range s.roots {
		for _, q := range searches {
			if q.done {
				continue
			}
			match, done := q.visit(ctx, root, diag.Pos{})
			if match != nil {
				return match
			}
			q.done = done
		}
	}
	return nil
}

// A search looks for one identifier among the entries of one kind (§7.1.2).
// It goes through the catalogs depth first, and through each one's
// entries from the best to the worst. The first entry that maps the identifier
// ends it. If a catalog delegates the identifier, only its delegates are left to
// try. No catalog is searched twice, so circular references come to an end.
type search struct {
	set         *Set
	kind        idKind
	id          string // normalized
	hasLocation bool   // of a public identifier
	visited     map[string]bool
	done        bool
}

func (s *Set) newSearch(kind idKind, id string) *search {
	return &search{set: s, kind: kind, id: kind.normalize(id), visited: map[string]bool{}, done: id == ""}
}

// visit searches the catalog that is referred to at pos. It also says whether
// the search is over, which after a delegation it is even with no match.
func (s *search) visit(ctx context.Context, name string, pos diag.Pos) (match *Match, done bool) {
	if s.visited[name] {
		return nil, false
	}
	s.visited[name] = true
	delegated := false
	for _, e := range s.set.entriesOf(ctx, name, pos) {
		if !s.considers(&e) || !e.matches(s.id) {
			continue
		}
		target := e.apply(s.id)
		switch e.action {
		case exact, rewrite, suffix:
			return &Match{Location: target, Pos: e.pos, Exact: e.action == exact}, true
		case delegate:
			if match, _ := s.visit(ctx, target, e.pos); match != nil {
				return match, true
			}
			delegated = true
		case next:
			if delegated {
				return nil, true
			}
			if match, done := s.visit(ctx, target, e.pos); done {
				return match, true
			}
		}
	}
	return nil, delegated
}

// considers reports whether an entry is of a kind that the search may use.
func (s *search) considers(e *entry) bool {
	return e.action == next || e.kind == s.kind && !(s.hasLocation && e.preferSystem)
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
	if location.EndsInDots(prefix) {
		prefix += "/"
	}
	return location.Resolve(e.base, prefix+strings.TrimPrefix(id, e.match))
}
