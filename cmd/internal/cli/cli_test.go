package cli_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/xsdc/xsdc/cmd/internal/cli"
)

// run runs a small program, whose commands print the flags and arguments that they get.
func run(args ...string) (output string, err error) {
	var out strings.Builder
	var (
		quiet  bool
		name   string
		tags   []string
		count  int64
		colour = "red"
		size   string
	)
	show := &cli.Command{
		Name:     "show",
		Usage:    "FILE [FILE]",
		Summary:  "Show files",
		Details:  "Show shows.",
		Examples: "  prog show a",
		MinArgs:  1,
		MaxArgs:  2,
	}
	echo := &cli.Command{Name: "echo", Summary: "Echo values", MaxArgs: cli.Unlimited, TakesValues: true}
	fail := &cli.Command{Name: "fail", Summary: "Fail", Run: func([]string) error { return errors.New("failed") }}
	for _, c := range []*cli.Command{show, echo} {
		c.Bool(&quiet, cli.Flag{Name: "quiet", Short: 'q', Help: "say less"})
		c.String(&name, cli.Flag{Name: "name", Short: 'n', Value: "NAME", Help: "a name",
			Complete: func() []string { return tags }})
		c.Strings(&tags, cli.Flag{Name: "tag", Value: "TAG", Help: "a tag"})
		c.Int(&count, cli.Flag{Name: "count", Value: "N", Help: "how many"})
		cli.Choice(c, &colour, cli.Flag{Name: "colour", Help: "a colour"}, "red", "green", "grey")
		cli.Choice(c, &size, cli.Flag{Name: "size", Help: "a size"}, "S", "L")
		c.Run = func(args []string) error {
			fmt.Fprintf(&out, "%t %q %v %d %s %v", quiet, name, tags, count, colour, args)
			return nil
		}
	}
	p := &cli.Program{
		Name:     "prog",
		Details:  "Prog does things.",
		Examples: "  prog echo 1",
		Version:  func() string { return "v1" },
		Commands: []*cli.Command{show, echo, fail},
		Out:      &out,
	}
	err = p.Run(args)
	return out.String(), err
}

const programHelp = `Prog does things.

Usage: prog COMMAND [FLAG]... [ARGUMENT]...

Commands:
  show        Show files
  echo        Echo values
  fail        Fail
  completion  Print a script for shell completion

Examples:
  prog echo 1

Run 'prog help COMMAND' for a command's flags, and 'prog --version' for the version.
`

const commandHelp = `Show shows.

Usage: prog show FILE [FILE]

Examples:
  prog show a

Flags:
  -q, --quiet                  say less
  -n, --name NAME              a name
      --tag TAG                a tag
      --count N                how many
      --colour red|green|grey  a colour (default red)
      --size S|L               a size
  -h, --help                   show this help
`

func TestRun(t *testing.T) {
	for line, want := range map[string]string{
		"show a":                       `false "" [] 0 red [a]`,
		"show a -q b":                  `true "" [] 0 red [a b]`,
		"show a -q --quiet=false":      `false "" [] 0 red [a]`,
		"show --name x a":              `false "x" [] 0 red [a]`,
		"show --name=x=y a":            `false "x=y" [] 0 red [a]`,
		"show --name= a":               `false "" [] 0 red [a]`,
		"show -name x a":               `false "x" [] 0 red [a]`,
		"show a -n x":                  `false "x" [] 0 red [a]`,
		"show -nx a":                   `false "x" [] 0 red [a]`,
		"show -n=x a":                  `false "x" [] 0 red [a]`,
		"show -n --help a":             `false "--help" [] 0 red [a]`,
		"show --tag x a --tag y":       `false "" [x y] 0 red [a]`,
		"show --count -010 a":          `false "" [] -10 red [a]`,
		"show --colour grey a":         `false "" [] 0 grey [a]`,
		"show - ---":                   `false "" [] 0 red [- ---]`,
		"show a -- -q":                 `false "" [] 0 red [a -q]`,
		"echo":                         `false "" [] 0 red []`,
		"echo -5 -P1D -q --12-25 -{ x": `true "" [] 0 red [-5 -P1D --12-25 -{ x]`,
		"version":                      "prog version v1\n",
		"--version":                    "prog version v1\n",
		"help":                         programHelp,
		"--help":                       programHelp,
		"-h":                           programHelp,
		"help show":                    commandHelp,
		"show -h":                      commandHelp,
		"show a b c --help":            commandHelp,
	} {
		if got, err := run(strings.Fields(line)...); got != want || err != nil {
			t.Errorf("prog %s: %v\n%s\nwant\n%s", line, err, got, want)
		}
	}
}

func TestWrongCalls(t *testing.T) {
	for line, want := range map[string]string{
		"":                   "give a command\n\nProg does things.",
		"shwo":               "there is no command \"shwo\"; did you mean show?\nRun 'prog help' for the commands",
		"help nonesuch":      "there is no command \"nonesuch\"\n",
		"show":               "an argument is missing\nUsage: prog show FILE [FILE]\nRun 'prog show --help' for more",
		"show a b c d":       "\"c\" is one argument too many\nUsage: prog show",
		"fail x":             `"x" is one argument too many`,
		"fail":               "failed",
		"show a --color=red": "there is no flag --color; did you mean --colour?\nUsage: prog show",
		"show a -5":          "there is no flag -5",
		"show a -\x00":       "there is no flag",
		"echo -a":            "there is no flag -a",
		"echo --z":           "there is no flag --z",
		"show a -n":          "--name needs a value",
		"show a --quiet=2":   `--quiet must be true or false, not "2"`,
		"show a --count 1.5": `--count must be a whole number, not "1.5"`,
		"show a --size M":    `--size must be S or L, not "M"`,
		"completion":         "an argument is missing",
		"completion csh":     "the shell must be bash, zsh or fish\nUsage: prog completion bash|zsh|fish",
	} {
		if out, err := run(strings.Fields(line)...); out != "" || err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("prog %s: got %q and the error\n%v\nwant\n%s", line, out, err, want)
		}
	}
}

func TestCompletions(t *testing.T) {
	// The last word, which may be empty, is the one to complete.
	for line, want := range map[string]string{
		"":                          "show echo fail completion help --version",
		"e":                         "echo",
		"help f":                    "fail",
		"nonesuch -":                "",
		"show ":                     "",
		"fail -":                    "--help",
		"show a --c":                "--count --colour",
		"show --nonesuch --q":       "--quiet",
		"show --colour gr":          "green grey",
		"show --colour=":            "--colour=red --colour=green --colour=grey",
		"show --tag x -n=":          "-n=x",
		"show --count=":             "",
		"completion ":               "bash zsh fish",
		"show --count -":            "",
		"show --tag x --tag y -n ":  "x y",
		"show --tag x --tag y -n y": "y",
	} {
		out, err := run(strings.Split("__complete "+line, " ")...)
		if got := strings.ReplaceAll(strings.TrimSpace(out), "\n", " "); got != want || err != nil {
			t.Errorf("%q: got %q, %v; want %q", line, got, err, want)
		}
	}
	if out, err := run("__complete"); out != "" || err != nil {
		t.Errorf("with no word: %q, %v", out, err)
	}
}

func TestCompletionScripts(t *testing.T) {
	for shell, last := range map[string]string{
		"bash": "complete -o default -F _prog prog\n",
		"zsh":  "compdef _prog prog\n",
		"fish": "-a '$__prog_candidates'\n",
	} {
		script, err := run("completion", shell)
		if err != nil || !strings.HasSuffix(script, last) || !strings.Contains(script, "prog __complete-line ") {
			t.Errorf("%s: %v\n%s", shell, err, script)
		}
	}
}

func TestCompleteLine(t *testing.T) {
	for _, c := range []struct {
		args []string
		want string
	}{
		{nil, ""},
		{[]string{"prog"}, ""},
		{[]string{"prog show --tag 'a b' --name="}, "--name=a b\n"},
		{[]string{"prog show --tag 'a:b c' -n a:b", "b"}, "b\\ c\n"},
		{[]string{"prog show --tag 'a:b c' -n 'a:b", "a:b"}, "a:b c\n"},
	} {
		if got, err := run(append([]string{"__complete-line"}, c.args...)...); got != c.want || err != nil {
			t.Errorf("%q: got %q, %v; want %q", c.args, got, err, c.want)
		}
	}
}
