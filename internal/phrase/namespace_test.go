package phrase

import (
	"strings"
	"testing"
)

func TestNamespace(t *testing.T) {
	long := strings.Repeat("n", 256)
	for namespace, want := range map[string]string{
		"":         "no namespace",
		"urn:\x1b": `namespace "urn:\x1b"`,
		long:       `namespace "` + long + `"`,
		long + "n": `namespace "` + long[:80] + `…" (257 characters)`,
	} {
		if got := Namespace(namespace); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
