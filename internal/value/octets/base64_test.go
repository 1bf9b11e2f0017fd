package octets_test

import (
	"encoding/base64"
	"strings"
	"testing"

	"github.com/xsdc/xsdc/internal/value/octets"
)

// checkBase64 holds the scan to Go's strict decoder.
func checkBase64(t *testing.T, s string) {
	t.Helper()
	bare := strings.NewReplacer(" ", "", "\t", "", "\n", "", "\r", "").Replace(s)
	want, wantErr := base64.StdEncoding.Strict().DecodeString(bare)
	n, spaced, err := octets.Base64(s)
	if (err == nil) != (wantErr == nil) {
		t.Fatalf("%q: got %v, want %v", s, err, wantErr)
	}
	if err != nil {
		return
	}
	if n != len(want) || spaced != (bare != s) {
		t.Fatalf("%q: got %d octets and spaced %t, want %d", s, n, spaced, len(want))
	}
	if got := octets.Length(strings.Join(strings.Fields(s), " ")); got != len(want) {
		t.Fatalf("%q: Length is %d, want %d", s, got, len(want))
	}
}

// TestEveryByteInEveryPlace covers each lane of the eight-byte scan, and each place of the padding.
func TestEveryByteInEveryPlace(t *testing.T) {
	for length := range 16 {
		s := base64.StdEncoding.EncodeToString([]byte("\xfb\xff\xbe some octets!")[:length])
		checkBase64(t, s)
		for i := range len(s) {
			for c := range 256 {
				checkBase64(t, s[:i]+string([]byte{byte(c)})+s[i+1:])
			}
			checkBase64(t, s[:i]+" "+s[i:]+"\n")
		}
	}
}

func TestReasons(t *testing.T) {
	for s, want := range map[string]string{
		"QU-D":             "expected only A-Z",
		"QQ==QUJDQUJDQUJD": "expected only A-Z",
		"QUJ":              "groups of four",
		"Q===":             "groups of four",
		"QR==":             "stray bits",
		"QUJ=":             "stray bits",
	} {
		if _, _, err := octets.Base64(s); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", s, err, want)
		}
	}
}

func FuzzBase64(f *testing.F) {
	for _, s := range []string{"", "QUJD REVG\nR0hJ Q Q = =", "QUJDREVGR0hJSktMTU4=", "===="} {
		f.Add(s)
	}
	f.Fuzz(checkBase64)
}
