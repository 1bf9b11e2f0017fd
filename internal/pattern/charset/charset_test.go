package charset_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"unicode"

	"github.com/xsdc/xsdc/internal/pattern/charset"
)

// points are where random sets start and stop: both ends of the code points.
var points = func() (all []rune) {
	for r := range rune(12) {
		all = append(all, r, unicode.MaxRune-r)
	}
	slices.Sort(all)
	return all
}()

// randomSet returns a set, and a plain test for its members.
func randomSet(r *rand.Rand) (charset.Set, func(rune) bool) {
	var ranges []charset.Range
	for range r.IntN(5) {
		lo := r.IntN(len(points))
		hi := min(lo+r.IntN(5), len(points)-1)
		ranges = append(ranges, charset.Range{Lo: points[lo], Hi: points[hi]})
	}
	return charset.New(slices.Clone(ranges)...), func(c rune) bool {
		return slices.ContainsFunc(ranges, func(r charset.Range) bool { return r.Lo <= c && c <= r.Hi })
	}
}

func checkShape(t *testing.T, name string, set charset.Set) {
	t.Helper()
	next := rune(0)
	for _, r := range set {
		if r.Lo < next || r.Hi < r.Lo || r.Hi > unicode.MaxRune {
			t.Fatalf("%s is not sorted ranges with gaps between them: %x", name, set)
		}
		next = r.Hi + 2
	}
}

func TestAlgebra(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		a, inA := randomSet(r)
		b, inB := randomSet(r)
		check := func(name string, set charset.Set, want func(rune) bool) {
			checkShape(t, name, set)
			for _, c := range points {
				if set.Contains(c) != want(c) {
					t.Fatalf("%s of %x and %x is %x, which is wrong at %x", name, a, b, set, c)
				}
			}
		}
		check("New", a, inA)
		check("Complement", a.Complement(), func(c rune) bool { return !inA(c) })
		check("Union", a.Union(b), func(c rune) bool { return inA(c) || inB(c) })
		check("Intersect", a.Intersect(b), func(c rune) bool { return inA(c) && inB(c) })
		check("Minus", a.Minus(b), func(c rune) bool { return inA(c) && !inB(c) })
	}
}

func TestMembers(t *testing.T) {
	for text, want := range map[string]string{"": "", "aa": "a", "ba": "ab", "ca": "ac", "zéxcab": "abcxzé"} {
		set := charset.Of(text)
		var members []rune
		for i := range set.Size() {
			members = append(members, set.At(i))
		}
		if string(members) != want {
			t.Errorf("Of(%q) has %q, want %q", text, string(members), want)
		}
		if r, ok := set.Single(); ok != (len(want) == 1) || ok && string(r) != want {
			t.Errorf("Of(%q).Single() = %q, %t", text, r, ok)
		}
	}
}

// Two characters must share a class just if they are in the same sets.
func TestAlphabet(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 500 {
		sets := make([]charset.Set, r.IntN(5))
		for i := range sets {
			sets[i], _ = randomSet(r)
		}
		alphabet := charset.NewAlphabet(sets)
		classOf := map[string]int{} // by the sets that a character is in
		for _, c := range append(slices.Clone(points), 0x1000) {
			var within string
			for _, set := range sets {
				within += fmt.Sprint(set.Contains(c))
			}
			class := alphabet.Class(c)
			if first, ok := classOf[within]; ok && first != class || !alphabet.Classes[class].Contains(c) {
				t.Fatalf("%x is put in class %d of %x, for the sets %x", c, class, alphabet.Classes, sets)
			}
			classOf[within] = class
		}
		size := 0
		for _, class := range alphabet.Classes {
			checkShape(t, "a class", class)
			size += class.Size()
		}
		if len(alphabet.Classes) != len(classOf) || size != charset.All.Size() {
			t.Fatalf("the sets %x have the classes %x", sets, alphabet.Classes)
		}
	}
}

func TestCategories(t *testing.T) {
	count := 0
	for name := range charset.CategoryNames() {
		count++
		set, ok := charset.Category(name)
		again, okAgain := charset.Category(name)
		if !ok || !okAgain || !charset.IsCategory(name) || !slices.Equal(set, again) {
			t.Fatalf("%s is not known", name)
		}
		checkShape(t, name, set)
		for want, side := range map[bool]charset.Set{true: set, false: set.Complement()} {
			for _, r := range side {
				for _, c := range []rune{r.Lo, (r.Lo + r.Hi) / 2, r.Hi} {
					if unicode.Is(unicode.Categories[name], c) != want {
						t.Fatalf("%s is wrong at %U", name, c)
					}
				}
			}
		}
	}
	if count != 36 {
		t.Errorf("there are %d categories, want the specification's 36", count)
	}
	for _, name := range []string{"", "Cs", "LC", "lu", "L Lu"} {
		if _, ok := charset.Category(name); ok || charset.IsCategory(name) {
			t.Errorf("%q is a category", name)
		}
	}
}

func TestBlocks(t *testing.T) {
	for _, tc := range []struct {
		name string
		old  bool
		want charset.Set
	}{
		{"BasicLatin", false, charset.Set{{0, 0x7F}}},
		{"BasicLatin", true, charset.Set{{0, 0x7F}}},
		{"Greek", false, charset.Set{{0x370, 0x3FF}}},
		{"HangulSyllables", true, charset.Set{{0xAC00, 0xD7A3}}},
		{"HangulSyllables", false, charset.Set{{0xAC00, 0xD7AF}}},
		{"Basic Latin", false, nil},
	} {
		if got, ok := charset.Block(tc.name, tc.old); ok != (tc.want != nil) || !slices.Equal(got, tc.want) {
			t.Errorf("Block(%q, %t) = %x, %t", tc.name, tc.old, got, ok)
		}
	}
	names := slices.Collect(charset.BlockNames)
	if !slices.Contains(names, "Greek") || !slices.Contains(names, "GreekandCoptic") {
		t.Errorf("the names lack an old block or a new one: %q", names)
	}
}

func TestNamedSets(t *testing.T) {
	for name, tc := range map[string]struct {
		set     charset.Set
		in, out string
	}{
		"XML":          {charset.XML, "\t\n\r \uD7FF\uE000\uFFFD\U00010000\U0010FFFF", "\x00\b\v\f\x1f\uFFFE\uFFFF"},
		"Space":        {charset.Space, " \t\r\n", "\v\f!\u00A0"},
		"Word":         {charset.Word(), "a1é+\u0300", "_ \n\u0378"},
		"second start": {charset.SecondEdition.Start, "a_:é一", "1-\u0132\u0300"},
		"second rest":  {charset.SecondEdition.Rest, "a1-.\u0300", " \u0346"},
		"fifth start":  {charset.FifthEdition.Start, "a_:\u0132\U00010000", "1-×\u0300"},
		"fifth rest":   {charset.FifthEdition.Rest, "a1-.\u0346", " ×"},
	} {
		checkShape(t, name, tc.set)
		if wrong := charset.Of(tc.in).Minus(tc.set).Union(charset.Of(tc.out).Intersect(tc.set)); len(wrong) > 0 {
			t.Errorf("%s is wrong at %x", name, wrong)
		}
	}
}

func TestCase(t *testing.T) {
	if got := charset.Upper("Straße ﬁé"); got != "STRASSE FIÉ" {
		t.Errorf("Upper gives %q", got)
	}
	if got := charset.Lower("İÉß"); got != "i\u0307éß" {
		t.Errorf("Lower gives %q", got)
	}
}
