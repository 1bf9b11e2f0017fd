package location

import (
	"strings"
	"testing"
)

func TestResolve(t *testing.T) {
	for _, tc := range [][3]string{
		{"d/a.xsd", "b%20c.xsd#id", "d/b c.xsd"},
		{"d/a.xsd", `..\e\b.xsd`, "e/b.xsd"},
		{"d/a.xsd", "100%.xsd", "d/100%.xsd"},
		{"d/a.xsd", "file:///x/b.xsd", "/x/b.xsd"},
		{"d/a.xsd", "file://localhost/x/b.xsd", "/x/b.xsd"},
		{"d/a.xsd", "file:b.xsd", "d/b.xsd"},
		{"d/a.xsd", "file:///C:/x/b.xsd", "C:/x/b.xsd"},
		{"d/a.xsd", `\\host\share\b.xsd`, "file://host/share/b.xsd"},
		{"d/a.xsd", `%5C%5Chost/b.xsd`, "/host/b.xsd"},
		{"d/a.xsd", "urn:x:b", "urn:x:b"},
		{"d/a.xsd", "../lib/", "lib/"},
		{"http://example.org/v1/a.xsd", "../b.xsd", "http://example.org/b.xsd"},
	} {
		if got := Resolve(tc[0], tc[1]); got != tc[2] {
			t.Errorf("Resolve(%q, %q) = %q, want %q", tc[0], tc[1], got, tc[2])
		}
	}
}

// FuzzResolve holds that no reference gives a path on another host, as //host/share is on Windows.
func FuzzResolve(f *testing.F) {
	f.Add("d/a.xsd", "file://localhost/x/b%20c.xsd")
	f.Add("d/a.xsd", `%5C\host/b.xsd`)
	f.Fuzz(func(t *testing.T, base, reference string) {
		if got := Resolve(FromPath(base), reference); strings.HasPrefix(got, "//") {
			t.Errorf("got %q", got)
		}
	})
}
