package flat_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/xsdc/xsdc/analysis/internal/flat"
	"github.com/xsdc/xsdc/analysis/internal/typetest"
	"github.com/xsdc/xsdc/compile"
	"github.com/xsdc/xsdc/component"
)

func TestNames(t *testing.T) {
	const (
		inner = `<simpleType><list itemType="xs:int"/></simpleType>`
		named = `<simpleType name="x"><list itemType="xs:int"/></simpleType>`
	)
	s := compiler.Schema(t, `@urn:a `+named+`<element name="x" type="xs:int"/>`+
		` ++ @urn:b <element name="x">`+inner+`</element>`+
		`<complexType name="x"><attribute name="x">`+inner+`</attribute>`+
		`<attribute name="y">`+inner+`</attribute></complexType>`+
		` ++ @urn:c `+named+`<element name="x">`+inner+`</element>`)
	bindings := slices.Collect(s.Bindings())
	names := flat.NamesOf(bindings)
	var got []string
	for _, b := range bindings {
		if root, steps := flat.Split(b); b.Defines() {
			got = append(got, fmt.Sprint(root, steps, " ", names.Path(b)))
		}
	}
	slices.Sort(got)
	want := []string{
		"{urn:a x false true} [] x",
		"{urn:b x false false} [@x] x-2/@x",
		"{urn:b x false false} [@y] x-2/@y",
		"{urn:b x true false} [] /x",
		"{urn:c x false true} [] x-3",
		"{urn:c x true false} [] /x-2",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
}

var compiler typetest.Compiler = func(ctx context.Context, in typetest.Input) (*component.Schema, error) {
	result, err := (&compile.Compiler{Version: in.Version, Overlay: in.Texts}).Files(ctx, in.Names...)
	return result.Schema, err
}
