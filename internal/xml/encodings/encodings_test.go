package encodings

import (
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

func TestRegisteredNames(t *testing.T) {
	for _, e := range slices.Concat(charmap.All, japanese.All, korean.All, simplifiedchinese.All, traditionalchinese.All) {
		if name, err := ianaindex.MIME.Name(e); err == nil && Legacy(name) != e {
			t.Errorf("%s gives %v, want %v", name, Legacy(name), e)
		}
	}
	for _, line := range aliases[1:] {
		if name := strings.Fields(line)[0]; Legacy(name) == nil {
			t.Errorf("%s is no encoding", name)
		}
	}
}
