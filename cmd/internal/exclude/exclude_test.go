package exclude_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/xsdc/xsdc/cmd/internal/exclude"
)

func TestMatch(t *testing.T) {
	here, _ := os.Getwd()
	// The folders named are s and ../t. A name that ends in a slash is a folder's.
	for _, c := range []struct{ globs, excluded, kept string }{
		{"old", "old old/ s/x/old/", "older s/old.xsd"},
		{"old/", "old/ s/x/old/", "old"},
		{"*.wsdl", "a.wsdl s/x/a.wsdl", "a.xsd a.WSDL"},
		{"v[12]?.{xsd,wsdl}", "v1a.xsd s/v2b.wsdl", "v3a.xsd v1.xsd"},
		{"/a.xsd", "a.xsd s/a.xsd ../t/a.xsd", "x/a.xsd s/x/a.xsd"},
		{"./x/", "x/ ./x/ s/x/", "y/x/ x"},
		{"s/x/*.xsd", "s/x/a.xsd " + here + "/s/x/a.xsd", "s/x/y/a.xsd y/s/x/a.xsd"},
		{"*/a.xsd", "x/a.xsd s/x/a.xsd", "a.xsd"},
		{"x/**", "x/a.xsd x/y/ x/y/a.xsd", "x/"},
		{"**/x/a.xsd", "x/a.xsd y/z/x/a.xsd", "x/y/a.xsd"},
		{"../t/x", "../t/x/", "x/"},
		{here + "/x/*", "x/a.xsd", "s/x/a.xsd"},
		{"*.xsd !a*.xsd ab.xsd", "b.xsd ab.xsd", "a.xsd"},
		{"", "", "a.xsd x/"},
	} {
		p, err := exclude.Parse(strings.Split(c.globs, " "), []string{"s", "../t"})
		if err != nil {
			t.Fatal(err)
		}
		for names, want := range map[string]bool{c.excluded: true, c.kept: false} {
			for name := range strings.FieldsSeq(names) {
				if got := p.Match(strings.CutSuffix(name, "/")); got != want {
					t.Errorf("%q on %s: got %t", c.globs, name, got)
				}
			}
		}
	}
}

func TestBadGlob(t *testing.T) {
	for _, glob := range []string{"[a", "x/{a,b"} {
		if _, err := exclude.Parse([]string{glob}, nil); err == nil || !strings.Contains(err.Error(), glob) {
			t.Errorf("%s: got %v", glob, err)
		}
	}
}

func TestUntracked(t *testing.T) {
	if _, err := exec.LookPath("git"); err != nil {
		t.Skip("git is not installed")
	}
	for _, name := range []string{"GIT_DIR", "GIT_INDEX_FILE", "GIT_WORK_TREE"} { // set if a hook runs the tests
		t.Setenv(name, "")
		os.Unsetenv(name)
	}
	folder := t.TempDir()
	t.Chdir(folder)
	t.Setenv("GIT_CEILING_DIRECTORIES", filepath.Dir(folder))
	if _, err := exclude.ListUntracked(); err == nil {
		t.Error("no error outside a repository")
	}
	err := os.CopyFS(".", fstest.MapFS{
		".gitignore": {Data: []byte("build\n*.gen.xsd\n")},
		"s/a.xsd":    {}, "s/forced.gen.xsd": {}, "s/é b.gen.xsd": {}, "s/new.xsd": {}, "build/a.xsd": {},
	})
	if err != nil {
		t.Fatal(err)
	}
	for _, args := range [][]string{{"init"}, {"add", "-f", "s/a.xsd", "s/forced.gen.xsd"}} {
		if out, err := exec.Command("git", args...).CombinedOutput(); err != nil {
			t.Fatalf("%v: %s", err, out)
		}
	}
	untracked, err := exclude.ListUntracked()
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]bool{
		"s": false, "s/a.xsd": false, "s/forced.gen.xsd": false, "build/a.xsd": false,
		"s/é b.gen.xsd": true, "./s/new.xsd": true, "build": true, filepath.Join(folder, "build"): true,
	} {
		if untracked.Has(name) != want {
			t.Errorf("%s: got %t", name, !want)
		}
	}
}

func TestDecideAndCovers(t *testing.T) {
	p := exclude.From("top/base")
	for _, glob := range []string{"x/", "base", "top", "!keep*"} {
		if err := p.Add(glob); err != nil {
			t.Fatal(err)
		}
	}
	for name, want := range map[string][2]bool{"x": {true, true}, "keep": {false, true}, "y": {false, false}} {
		if matches, isDecided := p.Decide(name, true); [2]bool{matches, isDecided} != want {
			t.Errorf("%s: got %t and %t", name, matches, isDecided)
		}
	}
	for name, want := range map[string]bool{"x/y/a": true, "y/base": true, "x/keep": false, "x/keep/a": false, "a": false} {
		if p.Covers("top/base/"+name) != want {
			t.Errorf("%s: covered is %t", name, !want)
		}
	}
}
