package charset

import (
	"iter"
	"slices"
	"strings"
	"sync"
	"unicode"
)

//go:generate go run ../../../tools/gentables -ucd $UCD -xml $XML_SPEC -o tables.go

// XML is the Char production of XML 1.0.
var XML = Set{{'\t', '\n'}, {'\r', '\r'}, {' ', 0xD7FF}, {0xE000, 0xFFFD}, {0x10000, unicode.MaxRune}}

// Space is the white space of XML.
var Space = Set{{'\t', '\n'}, {'\r', '\r'}, {' ', ' '}}

// Names holds the characters that start and continue an XML name, the colon included.
type Names struct{ Start, Rest Set }

// Word returns the set that \w stands for.
var Word = sync.OnceValue(func() Set {
	punctuation, _ := Category("P")
	separators, _ := Category("Z")
	others, _ := Category("C")
	return punctuation.Union(separators).Union(others).Complement()
})

// categoryNames lists the general categories that a pattern may name: all but Cs.
const categoryNames = "L Lu Ll Lt Lm Lo M Mn Mc Me N Nd Nl No P Pc Pd Ps Pe Pi Pf Po " +
	"Z Zs Zl Zp S Sm Sc Sk So C Cc Cf Co Cn"

// categories holds the sets that have been asked for, by name.
var categories struct {
	sync.Mutex
	sets map[string]Set
}

// CategoryNames yields the names that [Category] knows.
func CategoryNames() iter.Seq[string] { return strings.FieldsSeq(categoryNames) }

// IsCategory reports whether [Category] knows the name, and builds no table.
func IsCategory(name string) bool {
	for known := range CategoryNames() {
		if name == known {
			return true
		}
	}
	return false
}

// Category returns a general category, in the Unicode version of Go's tables.
func Category(name string) (Set, bool) {
	categories.Lock()
	defer categories.Unlock()
	if set, ok := categories.sets[name]; ok {
		return set, true
	}
	if !IsCategory(name) {
		return nil, false
	}
	if categories.sets == nil {
		categories.sets = map[string]Set{}
	}
	categories.sets[name] = fromTable(unicode.Categories[name])
	return categories.sets[name], true
}

// fromTable converts one of Go's tables, whose ranges may hold only every n'th character.
func fromTable(table *unicode.RangeTable) Set {
	var ranges []Range
	add := func(lo, hi, stride rune) {
		if stride == 1 {
			ranges = append(ranges, Range{lo, hi})
			return
		}
		for r := lo; r <= hi; r += stride {
			ranges = append(ranges, Range{r, r})
		}
	}
	for _, r := range table.R16 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	for _, r := range table.R32 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	return New(ranges...)
}

type block struct {
	name string
	set  Set
}

// oldBlocks has the blocks of Unicode 3.1, which XSD 1.0 lists, that were
// later renamed or resized.
var oldBlocks = []block{
	{"Greek", Set{{0x370, 0x3FF}}},
	{"CombiningMarksforSymbols", Set{{0x20D0, 0x20FF}}},
	{"PrivateUse", Set{{0xE000, 0xF8FF}, {0xF0000, 0xFFFFD}, {0x100000, 0x10FFFD}}},
	{"CJKUnifiedIdeographsExtensionA", Set{{0x3400, 0x4DB5}}},
	{"CJKUnifiedIdeographsExtensionB", Set{{0x20000, 0x2A6D6}}},
	{"HangulSyllables", Set{{0xAC00, 0xD7A3}}},
	{"ArabicPresentationForms-B", Set{{0xFE70, 0xFEFE}}},
	{"Specials", Set{{0xFEFF, 0xFEFF}, {0xFFF0, 0xFFFD}}},
}

// Block returns the Unicode block whose name, without spaces, is given. Where
// Unicode 3.1 and today's Unicode differ, old chooses the former.
func Block(name string, old bool) (Set, bool) {
	tables := [][]block{blocks, oldBlocks}
	if old {
		slices.Reverse(tables)
	}
	for _, table := range tables {
		if i := slices.IndexFunc(table, func(b block) bool { return b.name == name }); i >= 0 {
			return table[i].set, true
		}
	}
	return nil, false
}

// BlockNames yields the names that [Block] knows.
func BlockNames(yield func(string) bool) {
	for _, b := range slices.Concat(blocks, oldBlocks) {
		if !yield(b.name) {
			return
		}
	}
}
