package builtin

import (
	"net/netip"
	"strings"
)

// checkURI accepts what XLink's escaping turns into a URI reference of RFC 2396
// and RFC 2732 (§3.2.17). Escaping mends every character but # % [ and ], so
// only those and the scheme can be at fault.
func checkURI(t *Type, s string) error {
	var kinds uint8
	rest := s
	for t := &uriKinds; len(rest) >= 4; rest = rest[4:] {
		kinds |= t[rest[0]] | t[rest[1]] | t[rest[2]] | t[rest[3]]
	}
	for i := range len(rest) {
		kinds |= uriKinds[rest[i]]
	}
	if kinds&uriUnusual != 0 {
		if err := checkString(t, s); err != nil {
			return err
		}
	}
	if t.rules.anyURI {
		return nil
	}
	rest, absolute, err := cutScheme(s)
	if err != nil || kinds&uriPlaced == 0 {
		return err
	}
	for i := range len(s) {
		if s[i] == '%' && (i+2 >= len(s) || !isHexDigit(s[i+1]) || !isHexDigit(s[i+2])) {
			return reason("% must be followed by two hexadecimal digits")
		}
	}
	rest, fragment, _ := strings.Cut(rest, "#")
	if strings.Contains(fragment, "#") {
		return reason("it has more than one #")
	}
	if absolute && rest[0] != '/' {
		rest = rest[:1] // an opaque part may have brackets after its start
	}
	path, _, _ := strings.Cut(rest, "?")
	if strings.ContainsAny(withoutIPv6Host(path), "[]") {
		return reason("[ and ] can only enclose an IPv6 address, or be in a query or fragment")
	}
	return nil
}

// What a byte can mean to a URI.
const (
	uriUnusual = 1 << iota // it may not be a normalised XML character
	uriPlaced              // it is allowed only in some places
	uriScheme              // it can be in a scheme
)

var uriKinds = func() (kinds [256]uint8) {
	for i := range kinds {
		switch c := byte(i); {
		case c <= ' ' || c > '~':
			kinds[c] = uriUnusual
		case c == '#' || c == '%' || c == '[' || c == ']':
			kinds[c] = uriPlaced
		case isLetter(c) || isDigit(c) || c == '+' || c == '-' || c == '.':
			kinds[c] = uriScheme
		}
	}
	return kinds
}()

func cutScheme(s string) (rest string, found bool, err error) {
	all := uint8(uriScheme)
	for i := range len(s) {
		switch s[i] {
		case '/', '?', '#':
			return s, false, nil
		case ':':
			if all == 0 || !isLetter(s[0]) {
				return "", false, reason("what stands before the first colon is not a scheme")
			}
			if i+1 == len(s) || s[i+1] == '#' {
				return "", false, reason("nothing follows the scheme")
			}
			return s[i+1:], true, nil
		}
		all &= uriKinds[s[i]]
	}
	return s, false, nil
}

// withoutIPv6Host removes a leading //user@[address]:port, if it is well formed.
func withoutIPv6Host(s string) string {
	rest, ok := strings.CutPrefix(s, "//")
	authority, path, _ := strings.Cut(rest, "/")
	user, host, opened := strings.Cut(authority, "[")
	address, port, closed := strings.Cut(host, "]")
	if !ok || !opened || !closed || strings.Contains(user, "]") || strings.IndexByte(user, '@') != len(user)-1 ||
		port != "" && (port[0] != ':' || strings.Trim(port[1:], "0123456789") != "") {
		return s
	}
	if ip, err := netip.ParseAddr(address); err != nil || !ip.Is6() || ip.Zone() != "" {
		return s
	}
	return path
}
