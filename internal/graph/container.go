package graph

// A Container is a name that is no [Binding], but may have declarations within
// it: an element or complex type without simple content, or a group.
type Container struct {
	Path *Path

	// Source is the top-level definition that it has its content from: the type or
	// the head of an element, or the base of simple or inherited content.
	Source *Path

	Space    string
	Value    *string // the default or fixed value of an element
	Bindings int     // how many come before it
	Kind     ContainerKind
	Content  Content
	Fixed    bool // whether Value is fixed
	Nillable bool
	Shadowed bool // whether its name means another definition, as after a redefine
}

// A ContainerKind is what a container is.
type ContainerKind uint8

// The kinds of container.
const (
	TypeContainer ContainerKind = iota
	DeclarationContainer
	GroupContainer
)

// A Content is what a container allows between its tags.
type Content uint8

// The kinds of content.
const (
	NoText Content = iota
	Mixed
	Untyped // that of xs:anyType
)
