package analysis

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/component"
	"github.com/xsdc/xsdc/internal/value/calendar"
	"github.com/xsdc/xsdc/internal/value/decimal"
	"github.com/xsdc/xsdc/internal/value/kind"
)

// A domain is a kind of literal whose order is not regular. No literal is in
// two domains. The atoms of a domain change their truth only at their points, so
// a literal at and on either side of each point stands for all the others.
type domain interface {
	// pattern returns the domain's literals.
	pattern(builtin.Version) string

	// around returns a literal for each interval that the atoms' points make,
	// or false if there are too many.
	around(atoms []*atom) ([]string, bool)

	// shape returns patterns that a literal has in common with all those that
	// it stands for, and patterns that it has in common with none.
	shape(literal string) (has, lacks []string)
}

// A bound is a bounding facet.
type bound struct {
	value     builtin.Value
	side      builtin.Order // where the valid values are
	inclusive bool
}

func boundOf(f component.Facet) bound {
	b := bound{f.Value().Atom(), builtin.Less, f.Kind() == builtin.MinInclusive || f.Kind() == builtin.MaxInclusive}
	if f.Kind() == builtin.MinInclusive || f.Kind() == builtin.MinExclusive {
		b.side = builtin.Greater
	}
	return b
}

func boundsOf(t *simpleType) (bounds []bound) {
	for kind := builtin.MinInclusive; kind <= builtin.MaxExclusive; kind++ {
		if f, ok := t.Facet(kind); ok {
			bounds = append(bounds, boundOf(f))
		}
	}
	return bounds
}

func (b bound) allows(v builtin.Value) bool {
	order := v.Compare(b.value)
	return order == b.side || order == builtin.Equal && b.inclusive
}

// within returns the literals of t that a bound allows.
func (w *world) within(t *simpleType, b bound) *set {
	switch primitiveOf(t) {
	case "decimal":
		if b.side == builtin.Greater {
			return w.decimalsFrom(decimalOf(b.value), b.inclusive)
		}
		return w.Minus(w.All, w.decimalsFrom(decimalOf(b.value), !b.inclusive))
	case "float", "double":
		return w.floatsWithin(t.Builtin(), b)
	}
	return w.valueAtom(t.Builtin().Primitive(), fmt.Sprint(b.side, b.inclusive, " ", b.value.Key(), pointsOf(b.value)), []builtin.Value{b.value}, b.allows)
}

// among returns the literals of a date, time or duration that denote one of the values.
func (w *world) among(t *builtin.Type, values []builtin.Value) *set {
	keys := map[builtin.Key]bool{}
	for _, v := range values {
		keys[v.Key()] = true
	}
	listed := w.valueAtom(t, "among "+keysOf(values), values, func(v builtin.Value) bool { return keys[v.Key()] })
	if fields := calendar.FieldsOf(kind.Of(t)); fields == 0 || fields&calendar.Time != 0 {
		return listed
	}
	// Without a time zone, a date has one literal, but for the sign of the year 0000.
	var literals []string
	others := w.None
	for _, v := range values {
		if v.HasTimezone() || strings.HasPrefix(strings.TrimPrefix(v.Literal(), "-"), "0000") {
			others = w.fixed(`.*` + zonePattern + `|-?0000.*`)
		}
		literals = append(literals, v.Literal())
	}
	return w.And(listed, w.Or(w.Words(literals), others))
}

// keysOf returns a text that determines a set of values.
func keysOf(values []builtin.Value) string {
	texts := make([]string, len(values))
	for i, v := range values {
		texts[i] = v.Key().String()
	}
	slices.Sort(texts)
	return strings.Join(slices.Compact(texts), ", ")
}

func (w *world) valueAtom(t *builtin.Type, key string, values []builtin.Value, holds func(builtin.Value) bool) *set {
	a := &atom{domain: durations{}, values: values}
	if fields := calendar.FieldsOf(kind.Of(t)); fields != 0 {
		a.domain = moments{fields, w.version >= builtin.XSD11}
	}
	for _, v := range values {
		a.literals, a.points = append(a.literals, v.Literal()), append(a.points, pointsOf(v)...)
	}
	a.holds = func(literal string) bool {
		v, _ := t.Parse(literal, nil)
		return holds(v)
	}
	return w.opaque(key, a)
}

// epsilon returns less than the gap between any two numbers with no more fraction digits than these.
func epsilon(numbers []decimal.Decimal) decimal.Decimal {
	digits := 0
	for _, d := range numbers {
		digits = max(digits, len(d.Fraction))
	}
	return decimal.FromInt(1).Shift(-digits - 1)
}

func allPoints(atoms []*atom) (points []decimal.Decimal) {
	for _, a := range atoms {
		points = append(points, a.points...)
	}
	return points
}

// sortPatterns puts each pattern in has or lacks.
func sortPatterns(conditions map[string]bool) (has, lacks []string) {
	for pattern, holds := range conditions {
		if holds {
			has = append(has, pattern)
		} else {
			lacks = append(lacks, pattern)
		}
	}
	slices.Sort(has)
	slices.Sort(lacks)
	return has, lacks
}

// scientific is the numerals with an exponent, as exact real numbers, so that
// float and double share it.
type scientific struct{}

func (scientific) pattern(builtin.Version) string { return scientificPattern }

func (scientific) around(atoms []*atom) (literals []string, ok bool) {
	points := append(allPoints(atoms), decimal.Decimal{})
	step := epsilon(points)
	literals = []string{"1E0", "-1E0"}
	for _, p := range points {
		literals = append(literals, p.String()+"E0", p.Add(step).String()+"E0", p.Sub(step).String()+"E0")
	}
	return literals, true
}

func (scientific) shape(literal string) (has, lacks []string) {
	d := exactValue(literal)
	return sortPatterns(map[string]bool{`[^eE]*[1-9].*`: !d.IsZero(), `-[^eE]*[1-9].*`: d.Negative})
}

// moments is the literals of one date or time type.
type moments struct {
	fields   calendar.Fields
	yearZero bool
}

func momentOf(v builtin.Value) (m calendar.Moment) {
	_ = m.Parse(v.Literal(), calendar.FieldsOf(kind.Of(v.Type())), v.Type().Version() >= builtin.XSD11) // it is valid
	return m
}

// pointsOf returns where on the timeline comparing with a date or time changes:
// at it, 14 hours away for the other kind of time zone, and a day away for
// times, which XSD 1.0 wraps around.
func pointsOf(v builtin.Value) (points []decimal.Decimal) {
	if v.Type().DerivesFrom("duration") {
		return nil
	}
	m, hours := momentOf(v), []int64{0, -14, 14}
	if m.Fields == calendar.Time {
		hours = append(hours, -24, 24, -48, 48)
	}
	for _, h := range hours {
		points = append(points, m.Timeline().AddInt(h*3600))
	}
	return points
}

func (d moments) pattern(version builtin.Version) string {
	return momentPattern(d.fields, version) + zonePattern + "?"
}

func (d moments) around(atoms []*atom) (literals []string, ok bool) {
	const mostPoints = 5000
	points := allPoints(atoms)
	if len(points) > mostPoints {
		return nil, false
	}
	step := epsilon(points)
	for _, p := range points {
		for _, m := range d.near(p, step) {
			literals = append(literals, m.String())
		}
	}
	return literals, true
}

// near returns the moments that are closest to a point, at it and on either
// side, with and without a time zone.
func (d moments) near(point, step decimal.Decimal) (near []calendar.Moment) {
	local := calendar.Moment{Fields: d.fields, YearZero: d.yearZero}
	if d.fields&calendar.Time != 0 {
		one := decimal.FromInt(1)
		for _, p := range []decimal.Decimal{point, point.Add(one), point.Sub(one), point.Add(step), point.Sub(step)} {
			near = append(near, local.At(p))
			for _, offset := range []int16{0, calendar.MaxOffset, -calendar.MaxOffset} {
				zoned := local
				zoned.Zoned, zoned.Offset = true, offset
				near = append(near, zoned.At(p))
			}
		}
		return near
	}
	// The others start at midnight, which a time zone moves by whole minutes.
	this := local.At(point)
	for _, m := range []calendar.Moment{this, d.neighbour(this, -1), d.neighbour(this, +1)} {
		near = append(near, m)
		minutes, _ := m.Timeline().Sub(point).DivMod(60)
		n, small := minutes.Small(6)
		if !small && minutes.Negative {
			n = -1e6
		} else if !small {
			n = 1e6
		}
		for _, offset := range []int64{0, n, n - 1, n + 1} {
			m.Zoned, m.Offset = true, int16(min(max(offset, -calendar.MaxOffset), calendar.MaxOffset))
			near = append(near, m)
		}
	}
	return near
}

// neighbour returns the next or previous second, day, month or year, as the type has them.
func (d moments) neighbour(m calendar.Moment, side int64) calendar.Moment {
	var months, seconds int64
	switch {
	case d.fields&calendar.Time != 0:
		seconds = side
	case d.fields&calendar.Day != 0:
		seconds = side * 86400
	case d.fields&calendar.Month != 0:
		months = side
	default:
		months = side * 12
	}
	return m.AddTotals(decimal.FromInt(months), decimal.FromInt(seconds))
}

func (d moments) shape(literal string) (has, lacks []string) {
	var m calendar.Moment
	_ = m.Parse(literal, d.fields, d.yearZero) // it is valid
	return sortPatterns(map[string]bool{`.*` + zonePattern: m.Zoned})
}

// durations have two dimensions. For each number of months, the atoms change
// their truth at a few numbers of seconds.
type durations struct{}

func (durations) pattern(builtin.Version) string { return durationPattern }

func durationOf(literal string) (d calendar.Duration) {
	_ = d.Parse(literal) // it is valid
	return d
}

func (durations) around(atoms []*atom) (literals []string, ok bool) {
	const shortestMonth, mostWork = 28 * 86400, 5000
	var limits []calendar.Duration
	var fractions []decimal.Decimal
	reach := int64(1) // the months beyond which every limit is surely passed
	for _, a := range atoms {
		for _, v := range a.values {
			d := durationOf(v.Literal())
			months, seconds := d.Totals()
			extra, _ := seconds.Abs().DivMod(shortestMonth)
			n, small := months.Abs().Add(extra).Small(6)
			if limits, fractions, reach = append(limits, d), append(fractions, seconds), max(reach, n+2); !small || reach*int64(len(limits)) > mostWork {
				return nil, false
			}
		}
	}
	var ends [][calendar.Starts]decimal.Decimal
	for _, limit := range limits {
		ends = append(ends, limit.Ends())
	}
	step, one := epsilon(fractions), decimal.FromInt(1)
	for n := -reach; n <= reach; n++ {
		months := decimal.FromInt(n)
		points := []decimal.Decimal{{}}
		for i, start := range calendar.NewDuration(months, decimal.Decimal{}).Ends() {
			for _, end := range ends {
				points = append(points, end[i].Sub(start))
			}
		}
		slices.SortFunc(points, decimal.Decimal.Compare)
		for _, p := range slices.Compact(points) {
			for _, seconds := range []decimal.Decimal{p, p.Add(one), p.Sub(one), p.Add(step), p.Sub(step)} {
				if n == 0 || seconds.IsZero() || seconds.Negative == months.Negative {
					literals = append(literals, calendar.NewDuration(months, seconds).String())
				}
			}
		}
	}
	return append(literals, "P0M"), true
}

func (durations) shape(literal string) (has, lacks []string) {
	months, seconds := durationOf(literal).Totals()
	return sortPatterns(map[string]bool{
		`[^T]*[1-9][0-9]*[YM].*`:      !months.IsZero(),
		`.*([1-9][0-9]*D|T.*[1-9]).*`: !seconds.IsZero(),
		`-.*[1-9].*`:                  months.Negative || seconds.Negative,
	})
}

// respellings returns other ways to write a float, date, time or duration, for a pattern that wants one.
func respellings(literal string) []string {
	all := []string{literal}
	if strings.Contains(literal, "P") {
		months, seconds := durationOf(literal).Totals()
		sign := literal[:strings.IndexByte(literal, 'P')]
		for _, unit := range []struct {
			form string
			size int64
		}{{"P%sD", 86400}, {"PT%sH", 3600}, {"PT%sM", 60}, {"PT%sS", 1}} {
			n, _ := seconds.Abs().DivMod(unit.size)
			all = append(all, sign+fmt.Sprintf(unit.form, n), sign+fmt.Sprintf(unit.form, n.AddInt(1)))
		}
		return append(all, sign+"P"+months.Abs().String()+"M", sign+"P0Y"+months.Abs().String()+"M0DT0H0M"+seconds.Abs().String()+"S")
	}
	if number, err := strconv.ParseFloat(literal, 64); err == nil && strings.Contains(literal, "E") {
		for digits := range 16 {
			all = append(all, strconv.FormatFloat(number, 'E', digits, 64), strconv.FormatFloat(number, 'e', digits, 64))
		}
		return all
	}
	bare, utc := strings.CutSuffix(literal, "Z")
	if utc {
		all = append(all, bare+"+00:00", bare+".000Z", bare+".000+00:00")
	}
	return append(all, bare+".000")
}
