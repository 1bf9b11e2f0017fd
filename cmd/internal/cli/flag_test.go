package cli

import (
	"slices"
	"strings"
	"testing"
)

// FuzzParse holds that the arguments are among the words given, and that all after -- are arguments.
func FuzzParse(f *testing.F) {
	f.Add("-q -tSku --type=a --type b -5 c")
	f.Add("--typo -t")
	f.Fuzz(func(t *testing.T, line string) {
		var c Command
		c.Bool(new(bool), Flag{Name: "quiet", Short: 'q'})
		c.String(new(string), Flag{Name: "type", Short: 't', Value: "TYPE"})
		words := strings.Fields(line)
		args, _ := c.parse(words)
		for _, arg := range args {
			if !slices.Contains(words, arg) {
				t.Errorf("%q was not given", arg)
			}
		}
		if args, err := c.parse(append([]string{"--"}, words...)); err != nil || !slices.Equal(args, words) {
			t.Errorf("after --: %q, %v", args, err)
		}
	})
}

func TestGiven(t *testing.T) {
	var c Command
	var on, off bool
	c.Bool(&on, Flag{Name: "on"})
	c.Bool(&off, Flag{Name: "off"})
	if _, err := c.parse([]string{"--off=false", "--", "--on"}); err != nil {
		t.Fatal(err)
	}
	if c.Given("on") || !c.Given("off") || c.Given("other") {
		t.Errorf("got %t, %t and %t", c.Given("on"), c.Given("off"), c.Given("other"))
	}
}
