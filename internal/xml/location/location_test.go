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
		{"d/a.xsd", "", "d/a.xsd"},
		{"d/a.xsd", "#id", "d/a.xsd"},
		{"d/a.xsd", "/", "/"},
		{"d/a.xsd", "/x/../b.xsd", "/b.xsd"},
		{"d/a.xsd", `C:\b.xsd`, "C:/b.xsd"},
		{"d/a.xsd", "C:/", "C:/"},
		{"d/a.xsd", "C:", "d/C:"},
		{"d/a.xsd", "C:b.xsd", "d/C:b.xsd"},
		{"d/a.xsd", "ee/b.xsd", "d/ee/b.xsd"},
		{"a.xsd", "ab%3Ac.xsd", "./ab:c.xsd"},
		{"d/a.xsd", "file:", "d/a.xsd"},
		{"d/a.xsd", "FILE:/b.xsd", "/b.xsd"},
		{"d/a.xsd", "file://C:/b.xsd", "C:/b.xsd"},
		{"d/a.xsd", "file://host/b.xsd", "file://host/b.xsd"},
		{"http://example.org/v1/a.xsd", "file:b.xsd", "b.xsd"},
		{"http://example.org/v1/a.xsd", "//example.com/b.xsd", "http://example.com/b.xsd"},
		{"http://example.org/v1/a.xsd", "100%.xsd", "http://example.org/v1/100%.xsd"},
		{"http://example.org/100%/a.xsd", "b.xsd", "http://example.org/100%/b.xsd"},
		{"d/e/a.xsd", "..", "d/"},
		{"d/a.xsd", "..", "./"},
		{"d/a.xsd", "e/.", "d/e/"},
		{"/a.xsd", "..", "/"},
		{"d/a.xsd", "http://example.org/a/./b/../../../c/é.xsd?x/../y", "http://example.org/c/é.xsd?x/../y"},
		{"d/a.xsd", "http://example.org/a//b/..", "http://example.org/a//"},
		{"d/a.xsd", "http://example.org", "http://example.org"},
		{"d/a.xsd", "urn:x/../y", "urn:x/../y"},
		{"http://example.org/v1/a.xsd", "../100%.xsd", "http://example.org/100%.xsd"},
		{"d/a.xsd", `\\host\share\e\..\b.xsd`, "file://host/share/b.xsd"},
		{"C:/d/a.xsd", "../../b.xsd", "C:/b.xsd"},
		{"C:/d/a.xsd", "/b.xsd", "C:/b.xsd"},
		{"d/a.xsd", "file:///c%3A/b.xsd", "c:/b.xsd"},
		{"d/a.xsd", "file:///C|/b.xsd", "C:/b.xsd"},
		{"d/a.xsd", "file://LOCALHOST/b.xsd", "/b.xsd"},
		{"d/a.xsd", "1:/b.xsd", "d/1:/b.xsd"},
		{"urn:x:a.xsd", "b.xsd", "urn:x:b.xsd"},
	} {
		if got := Resolve(tc[0], tc[1]); got != tc[2] {
			t.Errorf("Resolve(%q, %q) = %q, want %q", tc[0], tc[1], got, tc[2])
		}
	}
}

func TestIsURI(t *testing.T) {
	for s, want := range map[string]bool{
		"http://example.org": true, "urn:x": true, "ab:": true, "X-1.+z:y": true,
		"": false, "a.xsd": false, ":a": false, "C:/a": false, "1a:b": false, "a/b:c": false, "a b:c": false,
	} {
		if got := IsURI(s); got != want {
			t.Errorf("IsURI(%q) = %v", s, got)
		}
	}
}

func TestFromPath(t *testing.T) {
	for name, want := range map[string]string{
		"": ".", "./d//e/../a.xsd": "d/a.xsd", "d/": "d", "a%20#b": "a%20#b", "urn:x": "./urn:x", "./urn:x": "./urn:x",
	} {
		if got := FromPath(name); got != want {
			t.Errorf("FromPath(%q) = %q, want %q", name, got, want)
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

func TestRelative(t *testing.T) {
	for target, want := range map[string]string{
		"/a/b/c d.xsd": "c%20d.xsd", "/a/e.xsd": "../e.xsd", "urn:x": "urn:x", "not/absolute.xsd": "",
	} {
		if got := Relative("/a/b/base.xsd", target); got != want {
			t.Errorf("%s: got %q", target, got)
		}
	}
}
