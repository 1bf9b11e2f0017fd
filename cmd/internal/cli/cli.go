// Package cli runs a program of subcommands with GNU-style flags, help and
// shell completion. The usual libraries import package net, which links the C
// library in and makes a short run half as long again.
package cli

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/xsdc/xsdc/internal/phrase"
)

// A Program is a set of commands.
type Program struct {
	Name, Details, Examples string
	Version                 func() string
	Commands                []*Command
	Out                     io.Writer
}

// A Command is one subcommand.
type Command struct {
	Name, Usage, Summary, Details, Examples string

	// The number of arguments, besides flags. MaxArgs may be Unlimited.
	MinArgs, MaxArgs int

	// TakesValues lets arguments such as -5, -P1D and --12-25 pass without "--".
	TakesValues bool

	Run func(args []string) error

	program string
	flags   []*Flag
	args    []string // those before the word that is being completed
	choices []string // the completions of an argument that is no file
}

// Args returns, for Flag.Complete, the arguments typed so far, besides flags.
func (c *Command) Args() []string { return c.args }

// Unlimited is the MaxArgs of a command that takes any number of arguments.
const Unlimited = -1

// Run runs the command that the arguments name.
func (p *Program) Run(args []string) error {
	if len(args) == 0 {
		var usage strings.Builder
		p.help(&usage)
		return errors.New("give a command\n\n" + usage.String())
	}
	p.Commands = append(p.Commands, p.completionCommand())
	name, args := args[0], args[1:]
	switch name {
	case "--version", "version":
		_, err := fmt.Fprintln(p.Out, p.Name, "version", p.Version())
		return err
	case "__complete":
		p.complete(args)
		return nil
	case "__complete-line":
		p.completeLine(args)
		return nil
	case "help", "--help", "-h":
		if len(args) == 0 {
			p.help(p.Out)
			return nil
		}
		name = args[0]
		args = []string{"--help"}
	}
	c := p.find(name)
	if c == nil {
		return fmt.Errorf("there is no command %s%s\nRun '%s help' for the commands",
			phrase.Quote(name), suggestion(name, p.names()), p.Name)
	}
	c.program = p.Name
	return c.run(args, p.Out)
}

// run sets the command's flags and runs it, or prints its help to out.
func (c *Command) run(args []string, out io.Writer) error {
	args, err := c.parse(args)
	switch {
	case err == errHelp:
		c.help(out)
		return nil
	case err != nil:
		return c.WrongCall(err)
	case len(args) < c.MinArgs:
		return c.WrongCall(errors.New("an argument is missing"))
	case c.MaxArgs != Unlimited && len(args) > c.MaxArgs:
		return c.WrongCall(fmt.Errorf("%s is one argument too many", phrase.Quote(args[c.MaxArgs])))
	}
	return c.Run(args)
}

func (p *Program) find(name string) *Command {
	for _, c := range p.Commands {
		if c.Name == name {
			return c
		}
	}
	return nil
}

func (p *Program) names() (names []string) {
	for _, c := range p.Commands {
		names = append(names, c.Name)
	}
	return names
}

// suggestion returns an ending for the message about a misspelt word, or "".
func suggestion(word string, known []string) string {
	if near, ok := phrase.Nearest(word, slices.Values(known)); ok {
		return "; " + phrase.DidYouMean(near)
	}
	return ""
}

// WrongCall adds the command's usage to an error.
func (c *Command) WrongCall(err error) error {
	return fmt.Errorf("%w\nUsage: %s %s %s\nRun '%[2]s %[3]s --help' for more", err, c.program, c.Name, c.Usage)
}

func (p *Program) help(w io.Writer) {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "%s\n\nUsage: %s COMMAND [FLAG]... [ARGUMENT]...\n\nCommands:\n", p.Details, p.Name)
	for _, c := range p.Commands {
		fmt.Fprintf(table, "  %s\t%s\n", c.Name, c.Summary)
	}
	fmt.Fprintf(table, "\nExamples:\n%s\n\n", p.Examples)
	fmt.Fprintf(table, "Run '%s help COMMAND' for a command's flags, and '%[1]s --version' for the version.\n", p.Name)
	table.Flush()
}

func (c *Command) help(w io.Writer) {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "%s\n\n", c.Details)
	fmt.Fprintf(table, "Usage: %s %s %s\n\n", c.program, c.Name, c.Usage)
	fmt.Fprintf(table, "Examples:\n%s\n\nFlags:\n", c.Examples)
	for _, f := range c.flags {
		short := "   "
		if f.Short != 0 {
			short = "-" + string(f.Short) + ","
		}
		fmt.Fprintf(table, "  %s --%s %s\t%s\n", short, f.Name, f.Value, f.Help)
	}
	fmt.Fprint(table, "  -h, --help\tshow this help\n")
	table.Flush()
}
