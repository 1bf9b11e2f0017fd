package grammar

// A Cursor follows the children of one element through the slots of its rule.
type Cursor struct {
	Rule *Rule

	last   *child // the latest that was in order
	filled uint8  // the slots that have had a child, as bits
}

// A Verdict says whether a child is in its place.
type Verdict uint8

// The verdicts.
const (
	Placed     Verdict = iota
	OutOfOrder         // it should have come earlier
	Repeated           // its slot takes only one
	Excluded           // an earlier child rules it out
	TooNew             // it needs a later version
	Unknown            // this element never has it
)

// A Step is what a cursor makes of a child.
type Step struct {
	Production Production // Stray if it is too new or unknown
	Verdict    Verdict
	Structural bool // whether only Part 1 cares where it stands
}

// Advance takes the next child, by its local name. One that is out of place does not hold up the rest.
func (c *Cursor) Advance(name string) Step {
	found := c.find(name)
	if found == nil {
		return Step{Verdict: Unknown, Structural: c.Rule.Structural}
	}
	s := &c.Rule.slots[found.slot]
	step := Step{Production: found.production, Structural: c.Rule.Structural || s.layer == structures}
	step.Verdict = c.judge(found)
	switch step.Verdict {
	case TooNew:
		step.Production = Stray
		if s.layer == structures && (c.last == nil || found.slot > c.last.slot) {
			c.last = found // what must come before it is late in either version
		}
	case OutOfOrder:
		c.filled |= 1 << found.slot // it is late, but not missing
	case Placed:
		c.last = found
		c.filled |= 1 << found.slot
	}
	return step
}

// find prefers a slot that is still ahead, since an annotation can have several.
func (c *Cursor) find(name string) (found *child) {
	if c.last != nil && c.last.name == name { // as in a long enumeration
		return c.last
	}
	for i := range c.Rule.children {
		if candidate := &c.Rule.children[i]; candidate.name == name {
			found = candidate
			if c.last == nil || found.slot >= c.last.slot {
				break
			}
		}
	}
	return found
}

func (c *Cursor) judge(next *child) Verdict {
	count := c.Rule.slots[next.slot].count
	switch {
	case next.tooNew:
		return TooNew
	case c.filled&(1<<next.slot) != 0 && count != many && count != some:
		return Repeated
	case c.last == nil:
		return Placed
	case next.slot < c.last.slot && count == exclusive:
		return Excluded
	case next.slot < c.last.slot:
		return OutOfOrder
	case c.Rule.slots[c.last.slot].count == exclusive:
		return Excluded
	}
	return Placed
}

// Previous returns the name of the latest child that was in its place, or "".
func (c *Cursor) Previous() string {
	if c.last == nil {
		return ""
	}
	return c.last.name
}

// Expected returns the names that can come next, apart from annotation.
func (c *Cursor) Expected() (names []string) {
	for i := range c.Rule.children {
		if next := &c.Rule.children[i]; next.production != Annotation && c.judge(next) == Placed {
			names = append(names, next.name)
		}
	}
	return names
}

// Missing returns the names for the first required slot that has had no child.
func (c *Cursor) Missing() (names []string) {
	for i := range c.Rule.slots {
		if count := c.Rule.slots[i].count; (count == one || count == some) && c.filled&(1<<i) == 0 {
			return c.Rule.namesIn(i)
		}
	}
	return nil
}

// ProductionOf returns what a child with the given name would be, or Stray.
func (c *Cursor) ProductionOf(name string) Production {
	if found := c.find(name); found != nil && !found.tooNew {
		return found.production
	}
	return Stray
}

// Rivals returns the names that share a slot with the given one.
func (c *Cursor) Rivals(name string) []string { return c.Rule.namesIn(c.find(name).slot) }

func (r *Rule) namesIn(slot int) (names []string) {
	for _, c := range r.children {
		if c.slot == slot && !c.tooNew {
			names = append(names, c.name)
		}
	}
	return names
}
