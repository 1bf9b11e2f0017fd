package edit

import "testing"

// What a declared entity stands for is not known here, so text with one gets no edit.
func TestOnlyCharactersAreResolved(t *testing.T) {
	for name, want := range map[string]rune{"amp": '&', "#65": 'A', "#x41": 'A', "declared": 0, "#": 0} {
		if r, ok := referredTo(name); ok != (want != 0) || ok && r != want {
			t.Errorf("&%s; gives %q, %v", name, r, ok)
		}
	}
}
