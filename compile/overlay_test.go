package compile_test

import (
	"bytes"
	"errors"
	"os"
	"testing"

	"github.com/xsdc/xsdc/compile"
)

func TestAnOverlayFileIsOneWithItsLinks(t *testing.T) {
	const open = `<schema xmlns="http://www.w3.org/2001/XMLSchema">`
	part := []byte(open + `<simpleType name="T"><list itemType="int"/></simpleType></schema>`)
	t.Chdir(t.TempDir())
	if err := errors.Join(os.Mkdir("v1", 0o755), os.WriteFile("v1/p.xsd", part, 0o644), os.Symlink("v1", "current")); err != nil {
		t.Skip(err)
	}
	root := []byte(open + `<include schemaLocation="v1/p.xsd"/><include schemaLocation="current/p.xsd"/></schema>`)
	for _, name := range []string{"v1/p.xsd", "current/p.xsd"} {
		c := compile.Compiler{Overlay: map[string][]byte{"a.xsd": root, name: bytes.ReplaceAll(part, []byte(`"T"`), []byte(`"U"`))}}
		result, err := c.Files(t.Context(), "a.xsd")
		if _, lost := result.Schema.Lookup("U"); err != nil || lost != nil {
			t.Errorf("with %s in the overlay: %v, %v", name, err, lost)
		}
	}
}
