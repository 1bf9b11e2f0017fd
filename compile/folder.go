package compile

import (
	"context"
	"errors"
	"io/fs"
	"iter"
	"slices"

	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/schema"
)

// Each compiles each named file as a schema of its own. A folder stands for the
// .xsd and .wsdl files in and below it, except those that another of them
// includes or imports, which are judged as part of that one. A file that
// several schemas share is read once.
//
// The sequence ends after an error that is not a [diag.List].
func (c *Compiler) Each(ctx context.Context, paths ...string) iter.Seq2[Result, error] {
	return func(yield func(Result, error) bool) {
		l := c.loader()
		roots, err := rootsOf(ctx, l, paths)
		if err != nil {
			yield(Result{}, err)
			return
		}
		for _, root := range roots {
			if result, err := c.compile(ctx, l, root); !yield(result, err) || result.Schema == nil {
				return
			}
		}
	}
}

// rootsOf reads the files that the paths stand for.
func rootsOf(ctx context.Context, l *schema.Loader, paths []string) (roots []*schema.File, err error) {
	var names []string
	ends, isFolder := make([]int, len(paths)), make([]bool, len(paths))
	for i, path := range paths {
		var found []string
		if found, isFolder[i], err = l.Find(path); err != nil {
			return nil, err
		}
		if len(found) == 0 {
			return nil, &fs.PathError{Op: "open", Path: path, Err: errors.New("the folder has no .xsd or .wsdl file")}
		}
		names = append(names, found...)
		ends[i] = len(names)
	}
	files, err := l.Open(ctx, names...)
	if err != nil {
		return nil, err
	}
	start := 0
	for i, end := range ends {
		group := files[start:end]
		if start = end; isFolder[i] {
			if group, err = outermost(ctx, l, group); err != nil {
				return nil, err
			}
		}
		roots = append(roots, group...)
	}
	return roots, nil
}

// outermost returns the fewest files from which all the others are reached.
func outermost(ctx context.Context, l *schema.Loader, files []*schema.File) ([]*schema.File, error) {
	links, _, err := l.Follow(ctx, documentsOf(files)...)
	if _, tooMany := errors.AsType[*diag.Diagnostic](err); err != nil && !tooMany {
		return nil, err
	}
	seen := map[*schema.File]bool{}
	var reach func(f *schema.File)
	reach = func(f *schema.File) {
		if f == nil || seen[f] {
			return
		}
		seen[f] = true
		for _, doc := range f.Documents {
			for _, d := range doc.Directives {
				if target := links[d].File; target != nil && len(target.Documents) > 0 && fits(d, doc.TargetNamespace, target) {
					reach(target)
				}
			}
		}
	}
	// A file that is new when its turn comes is reached only from later ones,
	// so a second pass, backwards, keeps just those that nothing reaches.
	newAtItsTurn := func(files []*schema.File) (fresh []*schema.File) {
		clear(seen)
		for _, f := range files {
			if !seen[f] {
				fresh = append(fresh, f)
				reach(f)
			}
		}
		slices.Reverse(fresh)
		return fresh
	}
	return newAtItsTurn(newAtItsTurn(files)), nil
}
