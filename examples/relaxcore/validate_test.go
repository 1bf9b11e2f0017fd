package main

import (
	"math/rand"
	"regexp"
	"strings"
	"testing"
)

// documents gives each document a part of each of its errors, one to a line.
type documents map[string]string

func (d documents) check(t *testing.T, module string) {
	t.Helper()
	for document, want := range d {
		if want == "" {
			expect(t, []string{moduleOf(module), document}, compliant)
		} else {
			expect(t, []string{moduleOf(module), document}, notCompliant, strings.Split(want, "\n")...)
		}
	}
}

func TestSequence(t *testing.T) {
	documents{
		"<a><b/> <b/><n> 1 </n></a>": "",
		"<a/>":                       "ends too soon; expected <b>",
		"<a><b/>\n<n>0</n></a>":      "1:2:2: error: <n>: ",
		"<a><b/><n><b/></n></a>":     "it has the datatype byte, so it cannot hold elements",
		"<a><b/><c/><d/></a>":        "<c>: it is not allowed here; expected <b>, <n>",
		"<a>x<b/></a>":               "text is not allowed",
		"<b/>":                       "expected <a>",
		`<a xmlns="urn:x"/>`:         "namespace",
		"<a>":                        "error",
	}.check(t, leaf+ruleOf("a", "", `<sequence>
		<ref label="b" occurs="+"/><element name="n" type="byte" occurs="?"><minInclusive value="1"/></element>
	</sequence>`))
}

func TestHedges(t *testing.T) {
	documents{
		"<a>x<b/>y<a>z</a></a>": "",
		"<a><b>x</b></a>":       "<b>: text",
	}.check(t, leaf+ruleOf("a", "", `<mixed><hedgeRef label="h" occurs="*"/></mixed>`)+`<div>
		<hedgeRule label="h"><ref label="b"/></hedgeRule>
		<hedgeRule label="h"><choice><none/><ref label="a"/></choice></hedgeRule>
	</div>`)
}

func TestRoles(t *testing.T) {
	documents{
		`<a xml:lang="en">1</a>`: "",
		"<a/>":                   "",
		"<a>1</a>":               "must be empty",
		`<a xml:lang="en"/>`:     "xs:int",
		`<a xml:lang="1"/>`:      "; or attribute xml:lang: nothing is allowed",
	}.check(t, `<tag name="a" role="n"><ref role="p"/></tag><tag name="b"><ref role="p"/></tag>
		<attPool role="p"><attribute name="xml:lang" type="language" required="true"/></attPool>
		<tag name="a"><attribute name="xml:lang" type="none"/></tag>
		<elementRule role="n" label="a" type="int"/><elementRule role="a" type="emptyString"/>`)
}

func TestRulesWithOneLabelAndRole(t *testing.T) {
	documents{
		"<a>1</a>": "",
		"<a>9</a>": "",
		"<a>5</a>": "; or ",
		"<a>x</a>": "xs:int",
	}.check(t, `<tag name="a"/>
		<elementRule role="a" type="int"><maxInclusive value="1"/></elementRule>
		<elementRule role="a" type="int"><minInclusive value="9"/></elementRule>`)
}

func TestLabelsThatOnlyLaterElementsTellApart(t *testing.T) {
	documents{
		"<a><x>1</x></a>":     "",
		"<a><x>1</x><b/></a>": "",
		"<a><x>2</x><b/></a>": "expected no element",
		"<a><x>true</x></a>":  "too soon",
	}.check(t, leaf+`<tag name="x"/>
		<elementRule role="x" label="x1" type="int"/><elementRule role="x" label="x2" type="boolean"/>`+
		ruleOf("a", "", `<choice><ref label="x1"/><sequence><ref label="x2"/><ref label="b"/></sequence></choice>`))
}

func TestDatatypeOrModel(t *testing.T) {
	documents{
		"<a/>":        "",
		"<a>x</a>":    "",
		"<a><b/></a>": "",
	}.check(t, leaf+`<elementRule label="a" type="string"><tag/></elementRule>`+ruleOf("a", "", `<ref label="b"/>`))
}

func TestCrossReferences(t *testing.T) {
	const doctype = `<!DOCTYPE a [<!NOTATION gif SYSTEM "g"><!ENTITY logo SYSTEM "l" NDATA gif>]>`
	documents{
		`<a to="y x" id="x"><a id=" y" one="x"/></a>`: "",

		`<a id="x"><a id="x"/></a>`:       `the ID "x" is already that of <a> on line 1`,
		`<a id="1" to="x"/>`:              "attribute id\n" + `no element has the ID "x"`,
		`<a one="x"/>`:                    `no element has the ID "x"`,
		`<a xmlns:p="urn:p" q="p:x"/>`:    "",
		`<a q="p:x"/>`:                    "prefix",
		doctype + `<a e="logo" n="gif"/>`: "",
		doctype + `<a e="gif"/>`:          "entity",
		doctype + `<a n="png"/>`:          "no notation",
	}.check(t, ruleOf("a", `<attribute name="id" type="ID"/>
		<attribute name="to" type="IDREFS"/><attribute name="one" type="IDREF"/>
		<attribute name="e" type="ENTITY"/><attribute name="q" type="QName"/>
		<attribute name="n" type="NOTATION"><enumeration value="gif"/><enumeration value="png"/></attribute>`,
		`<ref label="a" occurs="*"/>`))
}

func TestTagsShareAnID(t *testing.T) {
	documents{
		`<a id="x" k="1"/>`: "",
	}.check(t, `<attPool role="p"><attribute name="id" type="ID"/></attPool><attPool role="q"/>`+
		ruleOf("a", `<ref role="p"/><attribute name="k"/>`, "<empty/>")+ruleOf("a", `<ref role="p"/>`, "<empty/>"))
}

func TestAttributes(t *testing.T) {
	// The attribute of another namespace does not make k an int.
	module := moduleOf(ruleOf("a", `<attribute xmlns:x="urn:x" name="k" x:type="int" required="true"/>`, "<empty/>"))
	expect(t, []string{module, `<a k="x" xmlns=""/>`}, compliant)
	expect(t, []string{module, `<a/>`}, notCompliant, "the attribute k is required")
	expect(t, []string{module, `<a k="x" extra=""/>`}, compliant, "warning: <a>: the attribute extra is not declared")
}

// randomModel returns a model over the labels a and b, and the same as a regular expression.
func randomModel(random *rand.Rand, ms models, depth int) (*model, string) {
	if depth == 0 {
		i := random.Intn(6)
		a, b := ms.label("a"), ms.label("b")
		return []*model{a, a, b, b, empty, none}[i], []string{"a", "a", "b", "b", "()", "c"}[i]
	}
	left, leftText := randomModel(random, ms, depth-1)
	right, rightText := randomModel(random, ms, random.Intn(depth))
	occurs := []string{"", "", "?", "*", "+"}[random.Intn(5)]
	if random.Intn(2) == 0 {
		return ms.repeat(ms.choice(left, right), occurs), "(" + leftText + "|" + rightText + ")" + occurs
	}
	return ms.repeat(ms.sequence(left, right), occurs), "(" + leftText + rightText + ")" + occurs
}

func TestModelsMatchAsRegularExpressionsDo(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	for range 500 {
		ms := newModels()
		start, text := randomModel(random, ms, 3)
		re := regexp.MustCompile("^" + text + "$")
		var try func(m *model, labels string)
		try = func(m *model, labels string) {
			if m.optional != re.MatchString(labels) {
				t.Fatalf("%s on %q: got %t", text, labels, m.optional)
			}
			if len(labels) < 5 {
				try(ms.after(m, "a"), labels+"a")
				try(ms.after(m, "b"), labels+"b")
			}
		}
		try(start, "")
	}
}

// These laws keep the number of derivatives finite.
func TestEqualModelsAreOnePointer(t *testing.T) {
	ms := newModels()
	a, b, c := ms.label("a"), ms.label("b"), ms.label("c")
	abc := ms.choice(ms.choice(a, b), c)
	for i, pair := range [][2]*model{
		{ms.choice(a, a), a},
		{ms.choice(a, none), a},
		{ms.choice(none, a), a},
		{ms.choice(abc, a), abc},
		{ms.choice(abc, b), abc},
		{ms.choice(a, ms.choice(b, c)), abc},
		{ms.sequence(a, empty), a},
		{ms.sequence(empty, a), a},
		{ms.sequence(a, none), none},
		{ms.sequence(none, a), none},
	} {
		if pair[0] != pair[1] {
			t.Errorf("law %d does not hold", i)
		}
	}
}
