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

const (
	letters     = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
	schemeChars = letters + "0123456789+-." // RFC 3986, §3.1
	fileScheme  = "file:"
)

// IsURI reports whether s starts with a scheme. A single letter is a drive.
func IsURI(s string) bool {
	scheme, _, found := strings.Cut(s, ":")
	if !found || len(scheme) < 2 {
		return false
	}
	return strings.Contains(letters, scheme[:1]) && strings.Trim(scheme, schemeChars) == ""
}

// FromPath returns the location of a file that a user named.
func FromPath(name string) string {
	name = path.Clean(filepath.ToSlash(name))
	if IsURI(name) { // a file such as "ab:c" must not pass for a URI
		return "./" + name
	}
	return name
}

// Resolve returns the location that a reference names, from a document at base.
// It takes backslashes, %20 and file: URLs, and keeps a final slash. A file on
// another host stays a URI, since Windows would contact the host to open its path.
func Resolve(base, reference string) string {
	reference = forwardSlashes(reference)
	switch {
	case isFileURL(reference):
		name, isLocal := filePath(reference)
		if !isLocal {
			return reference
		}
		if IsURI(base) { // a path cannot be relative to that
			base = ""
		}
		return resolvePath(base, name)
	case IsURI(reference):
		return reference
	case IsURI(base):
		return resolveURI(base, reference)
	case strings.HasPrefix(reference, "//"): // on another host
		return fileScheme + reference
	}
	return resolvePath(base, reference)
}

// resolvePath resolves a reference with no scheme or host against a path.
func resolvePath(base, reference string) string {
	name, _, _ := strings.Cut(reference, "#")
	// A name that is not validly escaped, such as "100%.xsd", is meant as it stands.
	if unescaped, err := url.PathUnescape(name); err == nil {
		name = forwardSlashes(unescaped)
	}
	if name == "" {
		return base
	}
	if !path.IsAbs(name) && !hasDrive(name) {
		folder, _ := path.Split(base)
		name = folder + name
	}
	// Cleaning drops a final slash, which a folder needs to serve as a base.
	clean := FromPath(name)
	if strings.HasSuffix(name, "/") && clean != "/" {
		return clean + "/"
	}
	return clean
}

// resolveURI resolves a reference with no scheme against a URI. Where net/url
// cannot, the reference takes the place of the base's last part.
func resolveURI(base, reference string) string {
	parsed, err := url.Parse(base)
	if err != nil || parsed.Opaque != "" { // such as a URN, whose parts end at colons
		return base[:strings.LastIndexAny(base, ":/")+1] + reference
	}
	resolved, err := parsed.Parse(reference)
	if err != nil {
		return base[:strings.LastIndexByte(base, '/')+1] + reference
	}
	return resolved.String()
}

// filePath returns the path of a file: URL, unless that is on another host.
func filePath(fileURL string) (name string, isLocal bool) {
	name = fileURL[len(fileScheme):]
	// Two slashes start a host, except in the common slip file://C:/a.
	if rest, ok := strings.CutPrefix(name, "//"); ok && !hasDrive(rest) {
		host, _, _ := strings.Cut(rest, "/")
		if host != "" && host != "localhost" {
			return "", false
		}
		name = rest[len(host):]
	}
	if bare := strings.TrimLeft(name, "/"); hasDrive(bare) {
		return bare, true
	}
	return name, true
}

func isFileURL(s string) bool {
	return len(s) >= len(fileScheme) && strings.EqualFold(s[:len(fileScheme)], fileScheme)
}

// hasDrive reports whether s starts as C:/ does.
func hasDrive(s string) bool { return len(s) > 2 && s[1] == ':' && s[2] == '/' }

func forwardSlashes(s string) string { return strings.ReplaceAll(s, `\`, "/") }
