package assist

import (
	"context"
	"errors"
	"fmt"
	"path"
	"slices"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/cmd/xsdc-lsp/internal/markup"
	"github.com/xsdc/xsdc/cmd/xsdc-lsp/internal/names"
	"github.com/xsdc/xsdc/cmd/xsdc-lsp/internal/source"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/internal/value/kind"
)

// Renamable returns the span of the name at q, or an error for the user if that cannot be renamed.
func (q Query) Renamable(ctx context.Context) (markup.Span, error) {
	s, _, _, err := q.renaming(ctx)
	if err != nil {
		return markup.Span{}, err
	}
	return s.Span, nil
}

// Rename returns the places to write a new name for the one at q, or an error for the user.
func (q Query) Rename(ctx context.Context, newName string) ([]source.Location, error) {
	s, sites, searched, err := q.renaming(ctx)
	if err != nil {
		return nil, err
	}
	ncName := builtin.Lookup(q.Workspace.Version(q.File.Path), kind.NCName.String())
	if v, err := ncName.Parse(newName, nil); err != nil || v.Literal() != newName {
		return nil, fmt.Errorf("%s is not a name without spaces or colons", phrase.Quote(newName))
	}
	for search := range searched {
		search.symbol.Name.Local = newName
		taken := sitesOf(q.Workspace, search.root, search.symbol)
		if i := slices.IndexFunc(taken, hasRole(names.Definition)); i >= 0 && newName != s.Local() {
			return nil, fmt.Errorf("%s already has the %s %s",
				phrase.Visible(path.Base(taken[i].file.Path)), s.Category(), phrase.Plain(newName))
		}
	}
	return locationsOf(sites), nil
}

// renaming returns the name at q, and what [related] does for it.
func (q Query) renaming(ctx context.Context) (s site, sites []site, searched map[search]bool, err error) {
	s, ok := q.site()
	switch {
	case !ok:
		return s, nil, nil, errors.New("there is no name of a schema's component here")
	case s.Role == names.Local:
		// Restrictions and paths repeat its name, and do not refer to it.
		return s, nil, nil, fmt.Errorf("%s is a local %s, and only top-level names can be renamed",
			phrase.Plain(s.Local()), s.Category())
	}
	sites, searched, err = related(ctx, q.Workspace, s)
	if err == nil && !slices.ContainsFunc(sites, hasRole(names.Definition)) {
		err = fmt.Errorf("no file of the schema defines the %s %s at its top level",
			s.Category(), phrase.Plain(s.Local()))
	}
	return s, sites, searched, err
}
