package edit

import (
	"slices"
	"testing"
)

// What a declared entity stands for is not known here, so text with one gets no edit.
func TestOnlyCharactersAreResolved(t *testing.T) {
	for name, want := range map[string]rune{"amp": '&', "#65": 'A', "#x41": 'A', "declared": 0, "#": 0} {
		if r, ok := referredTo(name); ok != (want != 0) || ok && r != want {
			t.Errorf("&%s; gives %q, %v", name, r, ok)
		}
	}
}

type bound []string

func (b bound) Namespace(prefix string) (string, bool) { return "n", slices.Contains(b, prefix) }

func TestFreePrefix(t *testing.T) {
	for wanted, want := range map[string]string{"a": "a", "b": "b2", "c": "c3"} {
		if got := FreePrefix(bound{"b", "c", "c2"}, wanted); got != want {
			t.Errorf("%s: got %s", wanted, got)
		}
	}
}
