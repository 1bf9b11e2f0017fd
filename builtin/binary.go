package builtin

import (
	"encoding/base64"
	"encoding/hex"
	"strings"
)

func isHexDigit(c byte) bool { return isDigit(c) || (c|0x20)-'a' < 6 }

func checkHex(_ *Type, s string) error {
	for i := range len(s) {
		if !isHexDigit(s[i]) {
			return reason("expected only the digits 0-9, a-f and A-F")
		}
	}
	if len(s)%2 != 0 {
		return reason("it has an odd number of digits")
	}
	return nil
}

// inBase64 is 1 for each character of the Base64 alphabet.
var inBase64 = func() (table [256]uint8) {
	for c := range byte(128) {
		if isLetter(c) || isDigit(c) || c == '+' || c == '/' {
			table[c] = 1
		}
	}
	return table
}()

// checkBase64 follows the grammar of §3.2.16, which allows a space after any
// character but the last, and no stray bits before the padding.
func checkBase64(_ *Type, s string) error {
	var digits, padding int
	var last byte
	for i := 0; i < len(s); i++ {
		for padding == 0 && len(s)-i > 8 && allBase64(s[i:i+8]) {
			i, digits, last = i+8, digits+8, s[i+7]
		}
		switch c := s[i]; {
		case inBase64[c] != 0 && padding == 0:
			digits, last = digits+1, c
		case c == '=':
			padding++
		case c != ' ' || i == 0 || i == len(s)-1 || s[i-1] == ' ':
			return reason("expected only A-Z, a-z, 0-9, + and /, then up to two =")
		}
	}
	switch {
	case (digits+padding)%4 != 0 || padding > 2:
		return reason("expected groups of four characters, the last padded with up to two =")
	case padding == 1 && strings.IndexByte("AEIMQUYcgkosw048", last) < 0, padding == 2 && strings.IndexByte("AQgw", last) < 0:
		return reason("the character before the padding has stray bits")
	}
	return nil
}

func allBase64(s string) bool {
	t := &inBase64
	return t[s[7]]&t[s[0]]&t[s[1]]&t[s[2]]&t[s[3]]&t[s[4]]&t[s[5]]&t[s[6]] != 0
}

func base64Length(literal string) int {
	digits := strings.TrimRight(literal, "= ")
	return (len(digits) - strings.Count(digits, " ")) * 3 / 4
}

// Bytes returns the octets of a hexBinary or base64Binary value.
func (v Value) Bytes() ([]byte, error) {
	switch v.space() {
	case hexSpace:
		return hex.DecodeString(v.literal)
	case base64Space:
		return base64.StdEncoding.DecodeString(v.Canonical())
	}
	return nil, v.cannotBe("[]byte")
}
