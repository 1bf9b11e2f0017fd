package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/cmd/internal/cli"
	"github.com/xsdc/xsdc/cmd/internal/config"
	"github.com/xsdc/xsdc/cmd/internal/policy"
	"github.com/xsdc/xsdc/cmd/internal/report"
	"github.com/xsdc/xsdc/compile"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/internal/phrase"
	"github.com/xsdc/xsdc/schema"
)

// stdinName is what diagnostics call the file "-".
const stdinName = "<stdin>"

// A source holds the flags of every command that reads a schema.
type source struct {
	*app
	cmd      *cli.Command
	finder   *settingsFinder
	version  *versionChoice
	catalogs []string
	root     string
}

func (a *app) sourceFlags(cmd *cli.Command) *source {
	s := &source{app: a, cmd: cmd, version: versionFlag(cmd)}
	cmd.Strings(&s.catalogs, cli.Flag{
		Name:  "catalog",
		Value: "FILE",
		Help:  "an OASIS XML catalog, tried before those in XML_CATALOG_FILES; may be repeated",
	})
	cmd.String(&s.root, cli.Flag{
		Name:  "root",
		Value: "DIR",
		Help:  "refuse schema locations that lead outside this folder",
	})
	s.finder = settingsFlags(cmd)
	return s
}

// A versionChoice is a value of --xsd.
type versionChoice string

const (
	xsd10 versionChoice = "1.0"
	xsd11 versionChoice = "1.1"
)

// versionFlag adds --xsd.
func versionFlag(cmd *cli.Command) *versionChoice {
	value := xsd10
	cli.Choice(cmd, &value, cli.Flag{Name: "xsd", Help: "the version of XML Schema"}, xsd10, xsd11)
	return &value
}

// A job is the paths of one schema, as its compiler knows them, and their settings.
type job struct {
	compiler *compile.Compiler
	paths    []string
	settings *config.Config
}

// newJob returns what it takes to compile paths as one schema.
func (s *source) newJob(paths []string) (job, error) {
	settings, err := s.settingsOf(paths...)
	if err != nil {
		return job{}, err
	}
	base, paths, err := s.flagCompiler(paths)
	if err != nil {
		return job{}, err
	}
	return job{compiler: s.configured(base, settings), paths: paths, settings: settings}, nil
}

// flagCompiler returns the compiler for the flags and the environment, and the paths as it knows them.
func (s *source) flagCompiler(paths []string) (*compile.Compiler, []string, error) {
	c := &compile.Compiler{Catalogs: slices.Clone(s.catalogs), Root: s.root}
	if *s.version == xsd11 {
		c.Version = builtin.XSD11
	}
	c.Catalogs = append(c.Catalogs, policy.EnvironmentCatalogs(s.warn)...)
	if s.root != "" {
		if info, err := os.Stat(s.root); err != nil || !info.IsDir() {
			return nil, nil, fmt.Errorf("--root %s is not a folder", s.root)
		}
	}
	paths, overlay, err := s.withStdin(paths)
	c.Overlay = overlay
	return c, paths, err
}

// withStdin gives the path "-" a name, and an overlay that has standard input under it.
func (a *app) withStdin(paths []string) (renamed []string, overlay map[string][]byte, err error) {
	renamed = slices.Clone(paths)
	for i, path := range paths {
		if path == "-" {
			renamed[i] = stdinName
		}
	}
	if !slices.Contains(renamed, stdinName) {
		return renamed, nil, nil
	}
	data, err := readDocument(a.in)
	return renamed, map[string][]byte{stdinName: data}, err
}

func readDocument(r io.Reader) ([]byte, error) {
	// One byte beyond the limit is enough for the loader to refuse the document.
	limit := int64(schema.Limits{}.WithDefaults().DocumentSize)
	return io.ReadAll(io.LimitReader(r, limit+1))
}

// keepPipes puts the pipes among the paths into c's overlay, so that c can read them twice.
func keepPipes(c *compile.Compiler, paths []string) error {
	for _, path := range paths {
		info, err := os.Stat(path)
		if err != nil || info.Mode()&os.ModeNamedPipe == 0 || c.Overlay[path] != nil {
			continue
		}
		pipe, err := os.Open(path)
		if err != nil {
			return err
		}
		if c.Overlay == nil {
			c.Overlay = map[string][]byte{}
		}
		c.Overlay[path], err = readDocument(pipe)
		pipe.Close()
		if err != nil {
			return err
		}
	}
	return nil
}

// load compiles one schema and prints its diagnostics to standard error. If it
// has errors, load returns errFinding.
func (s *source) load(paths ...string) (*component.Schema, error) {
	j, err := s.newJob(paths)
	if err != nil {
		return nil, err
	}
	return s.loadJob(j)
}

// open is load for a command that looks up names.
func (s *source) open(paths []string) (*resolver, error) {
	j, err := s.newJob(paths)
	if err != nil {
		return nil, err
	}
	if err := keepPipes(j.compiler, j.paths); err != nil {
		return nil, err
	}
	simple, err := s.loadJob(j)
	if err != nil {
		return nil, err
	}
	return &resolver{simple: simple, compiler: *j.compiler, paths: j.paths}, nil
}

func (s *source) loadJob(j job) (*component.Schema, error) {
	result, err := j.compiler.Files(context.Background(), j.paths...)
	if result.Schema == nil {
		return nil, err
	}
	report.Text(s.errOut, withFlags(j.settings.Disabled.Filter(result.Diagnostics)), s.errColors)
	if err != nil {
		return nil, errFinding
	}
	return result.Schema, nil
}

// A selection holds the flags of a command that works on one type.
type selection struct {
	*source
	files    []string
	spelling string

	takesComplex bool // whether -t may name what has no simple type
}

const typeHelp = `TYPE is xs:int (built in), Sku, {namespace}Sku, or //qty or //@unit for the type
of an element or attribute at any depth, or a path such as /order/item/@unit.`

func (a *app) selectionFlags(cmd *cli.Command) *selection {
	s := &selection{source: a.sourceFlags(cmd)}
	cmd.Strings(&s.files, cli.Flag{
		Name:  "schema",
		Short: 's',
		Value: "FILE",
		Help:  "a schema; several make one schema",
	})
	cmd.String(&s.spelling, cli.Flag{Name: "type", Short: 't', Value: "TYPE", Help: "the type", Complete: s.typeNames})
	return s
}

// selected compiles the schema, and returns the simple type that -t names.
func (s *selection) selected(cmd *cli.Command) (target, error) {
	names, err := s.openSelected(cmd)
	if err != nil {
		return target{}, err
	}
	t, err := names.target(s.spelling)
	return t, s.withSchemaHint(err)
}

// openSelected compiles the schema in which -t is to be looked up.
func (s *selection) openSelected(cmd *cli.Command) (*resolver, error) {
	if s.spelling == "" {
		return nil, cmd.WrongCall(errors.New("give a type with -t"))
	}
	return s.open(s.files)
}

// withSchemaHint adds to the error of a lookup that -s may have been forgotten.
func (s *selection) withSchemaHint(err error) error {
	if err != nil && len(s.files) == 0 && !strings.Contains(s.spelling, ":") {
		return fmt.Errorf("%w\nOnly built-in types are known without -s FILE", err)
	}
	return err
}

// typeNames returns the completions of -t.
func (s *selection) typeNames() (names []string) {
	// The user is still typing: print no diagnostics, and take no input.
	s.errOut = io.Discard
	s.in = strings.NewReader("")
	r, err := s.open(s.files)
	if err != nil {
		return nil
	}
	for b := range r.simple.Bindings() {
		names = append(names, phrase.Visible(b.Spelling()))
	}
	if s.takesComplex {
		w := r.structures()
		for m := range w.All() {
			if m.Simple() == nil {
				names = append(names, phrase.Visible(w.Spelling(m)))
			}
		}
	}
	for t := range builtin.Types(r.simple.Version()) {
		names = append(names, t.String())
	}
	return names
}
