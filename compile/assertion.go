package compile

import (
	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/schema"
)

func (r *restriction) assertion(f *schema.Facet) bool {
	r.found.Add(f.Pos, diag.NotSupported, "assertions are not supported")
	return false
}
