package lookup

import "strings"

// An anchor is where a path starts.
type anchor string

const (
	atName   anchor = ""   // at a named type or group
	atRoot   anchor = "/"  // at a global element or attribute
	anywhere anchor = "//" // at an element or attribute of any depth
)

// A path is a spelling, taken apart.
type path struct {
	anchor anchor
	steps  []step // at least one
}

// A step is a name, which starts with @ for an attribute.
type step struct {
	name      string
	qualified bool
	space     string
}

// parse takes any string apart: what is malformed makes a step that matches nothing.
// A "{namespace}" before the anchor belongs to the first step.
func parse(spelling string) path {
	var p path
	var next step
	rest := next.cutNamespace(spelling)
	for _, a := range []anchor{anywhere, atRoot} {
		if after, ok := strings.CutPrefix(rest, string(a)); ok {
			p.anchor, rest = a, after
			break
		}
	}
	for more := true; more; {
		rest = next.cutNamespace(rest)
		next.name, rest, more = strings.Cut(rest, "/")
		p.steps = append(p.steps, next)
		next = step{}
	}
	return p
}

// cutNamespace moves a leading "{namespace}" from text into s, and returns the rest.
func (s *step) cutNamespace(text string) string {
	before, rest, closed := strings.Cut(text, "}")
	space, opened := strings.CutPrefix(before, "{")
	if !opened || !closed {
		return text
	}
	s.qualified = true
	s.space = space
	return rest
}

func (s step) allows(namespace string) bool { return !s.qualified || s.space == namespace }

func (s step) namespace() string {
	if !s.qualified {
		return ""
	}
	return "{" + s.space + "}"
}

// bareName returns the name without its @ and any prefix, which paths do not have.
func (s step) bareName() string { return s.name[strings.LastIndexAny(s.name, "@:")+1:] }

func (p path) String() string {
	text := p.steps[0].namespace() + string(p.anchor) + p.steps[0].name
	for _, s := range p.steps[1:] {
		text += "/" + s.namespace() + s.name
	}
	return text
}

// rootOf returns the anchor and first step of a path that has no namespace in it.
func rootOf(text string) string {
	if i := strings.IndexByte(text[1:], '/'); i >= 0 {
		return text[:i+1]
	}
	return text
}
