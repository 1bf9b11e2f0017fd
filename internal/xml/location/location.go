// Package location resolves the references in schemaLocation attributes and
// catalogs. A location is either a clean path with forward slashes, or a URI
// whose scheme is not file.
package location

import (
	"net/url"
	"path"
	"path/filepath"
	"strings"
)

// IsURI reports whether s starts with a scheme. A single letter is a drive.
func IsURI(s string) bool {
	scheme, _, found := strings.Cut(s, ":")
	const letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
	return found && len(scheme) > 1 && strings.Contains(letters, scheme[:1]) && strings.Trim(scheme, letters+"0123456789+-.") == ""
}

// FromPath returns the location of a file that a user named.
func FromPath(name string) string {
	name = path.Clean(filepath.ToSlash(name))
	if IsURI(name) {
		return "./" + name
	}
	return name
}

// Resolve returns the location that a reference names, from a document at base.
// It takes backslashes, %20 and file: URLs, and keeps a final slash.
func Resolve(base, reference string) string {
	reference = strings.ReplaceAll(reference, `\`, "/")
	switch {
	case len(reference) >= 5 && strings.EqualFold(reference[:5], "file:"):
		var local bool
		if reference, local = filePath(reference); !local {
			return reference
		}
		if IsURI(base) {
			base = ""
		}
	case IsURI(reference):
		return reference
	case IsURI(base):
		return resolveURI(base, reference)
	case strings.HasPrefix(reference, "//"):
		return "file:" + reference // another host, which Windows would contact
	}
	reference, _, _ = strings.Cut(reference, "#")
	if unescaped, err := url.PathUnescape(reference); err == nil {
		reference = strings.ReplaceAll(unescaped, `\`, "/")
	}
	if reference == "" {
		return base
	}
	if !path.IsAbs(reference) && !hasDrive(reference) {
		dir, _ := path.Split(base)
		reference = dir + reference
	}
	if strings.HasSuffix(reference, "/") && path.Clean(reference) != "/" {
		return FromPath(reference) + "/"
	}
	return FromPath(reference)
}

func hasDrive(s string) bool { return len(s) > 2 && s[1] == ':' && s[2] == '/' }

// filePath returns the path of a file: URL, unless that is on another host.
func filePath(uri string) (name string, local bool) {
	name = uri[len("file:"):]
	if rest, ok := strings.CutPrefix(name, "//"); ok && !hasDrive(rest) {
		host, _, _ := strings.Cut(rest, "/")
		if host != "" && host != "localhost" {
			return uri, false
		}
		name = rest[len(host):]
	}
	if bare := strings.TrimLeft(name, "/"); hasDrive(bare) {
		return bare, true
	}
	return name, true
}

func resolveURI(base, reference string) string {
	b, err := url.Parse(base)
	if err != nil || b.Opaque != "" {
		return base[:strings.LastIndexAny(base, ":/")+1] + reference
	}
	if resolved, err := b.Parse(reference); err == nil {
		return resolved.String()
	}
	return base[:strings.LastIndexByte(base, '/')+1] + reference
}
