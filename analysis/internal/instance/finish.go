package instance

import (
	"strconv"

	"github.com/xsdc/xsdc/internal/value/kind"
)

// Finish changes values that are not pinned, so that the IDs of a document are unique and its references resolve.
func (b *Builder) Finish(root *Node) {
	var ids, references []*Value
	note := func(v *Value) {
		switch {
		case v.Type == nil || v.Pinned:
		case v.Type.Kind == kind.ID:
			ids = append(ids, v)
		case v.Type.HasIDs:
			references = append(references, v)
		}
	}
	for n := range root.All {
		note(&n.Content)
		for _, a := range n.Attributes {
			note(&a.Value)
		}
	}
	for i, v := range ids {
		v.Text = "id" + strconv.Itoa(i+1)
	}
	for _, v := range references {
		v.Text = "id1"
	}
}
