package charset_test

import (
	"slices"
	"testing"

	"github.com/xsdc/xsdc/internal/pattern/charset"
)

func TestWithCaseVariants(t *testing.T) {
	for r, want := range map[charset.Range]string{
		{Lo: '0', Hi: '1'}:           "01",
		{Lo: 'b', Hi: 'd'}:           "bcdBCD",
		{Lo: 'Z', Hi: '['}:           "Zz[",
		{Lo: 'k', Hi: 'k'}:           "kK\u212A", // the Kelvin sign
		{Lo: 'i', Hi: 'i'}:           "iIı",
		{Lo: 'İ', Hi: 'İ'}:           "İ", // its lower case is two characters
		{Lo: 'ß', Hi: 'ß'}:           "ßẞ",
		{Lo: 'ς', Hi: 'ς'}:           "ςσΣ",
		{Lo: '\uFB05', Hi: '\uFB05'}: "\uFB05\uFB06", // two ligatures that are ST in upper case
	} {
		if got := charset.WithCaseVariants(r); !slices.Equal(got, charset.Of(want)) {
			t.Errorf("%c: got %c, want %s", r, got, want)
		}
	}
}
