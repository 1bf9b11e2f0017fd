package advice

import (
	"strings"
	"testing"
)

// A command knows each piece of advice by its ending, so none may end in another.
func TestEndings(t *testing.T) {
	all := []string{ReadAsXSD10, ReadAsXSD11, AddToCatalog, UseCatalog, CompileTogether, ExportPortable, Upgrade}
	for i, text := range all {
		if strings.Contains(text, "--") || strings.Contains(text, "xsdc") {
			t.Errorf("%q names the command or a flag", text)
		}
		for j, other := range all {
			if i != j && strings.HasSuffix(text, other) {
				t.Errorf("%q ends in %q", text, other)
			}
		}
	}
}
