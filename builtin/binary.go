package builtin

import (
	"encoding/base64"
	"encoding/hex"

	"github.com/xsdc/xsdc/internal/value/octets"
	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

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

// checkBase64 leaves the search for unnormalised white space to the few literals that have any.
func checkBase64(_ *Type, s string) error {
	_, spaced, err := octets.Base64(s)
	if spaced && xmlchar.Collapse(s) != s {
		return errWhiteSpace
	}
	return err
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
