// Package octets measures base64Binary literals without decoding them.
package octets

import (
	"errors"
	"strings"

	"github.com/xsdc/xsdc/internal/xml/xmlchar"
)

// foreign is 1 for each byte that is not in the Base64 alphabet.
var foreign = func() (table [256]uint8) {
	for c := range table {
		table[c] = 1
	}
	for _, c := range "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/" {
		table[c] = 0
	}
	return table
}()

var (
	errAlphabet  = errors.New("expected only A-Z, a-z, 0-9, + and /, then up to two =")
	errGroups    = errors.New("expected groups of four characters, the last padded with up to two =")
	errStrayBits = errors.New("the character before the padding has stray bits")
)

// Base64 returns how many octets s encodes, and whether it has white space. It
// follows the grammar of §3.2.16, which after collapsing allows white space
// anywhere, and allows no stray bits before the padding.
func Base64(s string) (n int, spaced bool, err error) {
	var digits, padding int
	var last byte
	for s != "" {
		for t := &foreign; len(s) > 8 && padding == 0 && t[s[0]]|t[s[1]]|t[s[2]]|t[s[3]]|t[s[4]]|t[s[5]]|t[s[6]]|t[s[7]] == 0; s = s[8:] {
			digits, last = digits+8, s[7]
		}
		for ; s != "" && padding == 0 && foreign[s[0]] == 0; s = s[1:] {
			digits, last = digits+1, s[0]
		}
		for ; s != "" && (padding > 0 || foreign[s[0]] != 0); s = s[1:] {
			switch {
			case s[0] == '=':
				padding++
			case xmlchar.IsSpace(s[0]):
				spaced = true
			default:
				return 0, spaced, errAlphabet
			}
		}
	}
	switch {
	case (digits+padding)%4 != 0 || padding > 2:
		return 0, spaced, errGroups
	case padding == 1 && strings.IndexByte("AEIMQUYcgkosw048", last) < 0, padding == 2 && strings.IndexByte("AQgw", last) < 0:
		return 0, spaced, errStrayBits
	}
	return digits * 3 / 4, spaced, nil
}
