package builtin

import (
	"fmt"

	"github.com/xsdc/xsdc/internal/pattern/charset"
)

// A Version is a version of XML Schema. The zero Version is 1.0.
type Version uint8

// The versions.
const (
	XSD10 Version = iota // XML Schema 1.0, Second Edition
	XSD11                // XSD 1.1
)

// String returns "1.0" or "1.1".
func (v Version) String() string { return fmt.Sprintf("1.%d", uint8(v)) }

// rules holds all that the versions do differently with literals and values.
type rules struct {
	names        *charset.Names
	yearZero     bool // 0000 is the year before 0001
	keepZones    bool // a date or time keeps its time zone
	ieee         bool // +INF is a literal, -0 is not 0, and NaN is unequal to itself
	anyURI       bool // every string is an anyURI
	bareIntegers bool // the canonical form of the decimal 1 is "1", not "1.0"
}

var versionRules = [...]rules{
	XSD10: {names: &charset.SecondEdition},
	XSD11: {
		names:        &charset.FifthEdition,
		yearZero:     true,
		keepZones:    true,
		ieee:         true,
		anyURI:       true,
		bareIntegers: true,
	},
}
