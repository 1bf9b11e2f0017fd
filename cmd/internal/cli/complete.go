package cli

import (
	"errors"
	"fmt"
	"strings"
)

// script returns what a shell needs to ask "PROGRAM __complete-line LINE" for the
// completions of the line's last word. If there are none, it completes file names.
func script(shell string) string {
	switch shell {
	case "bash":
		return `_PROGRAM() {
	local candidate
	COMPREPLY=()
	while IFS= read -r candidate; do
		COMPREPLY+=("$candidate")
	done < <(PROGRAM __complete-line "${COMP_LINE:0:COMP_POINT}" "$2" 2>/dev/null)
}
complete -o default -F _PROGRAM PROGRAM
`
	case "zsh":
		return `#compdef PROGRAM
_PROGRAM() {
	local -a candidates
	candidates=(${(f)"$(PROGRAM __complete-line "${(j: :)words[1,CURRENT]}" 2>/dev/null)"})
	if (( $#candidates )); then
		compadd -a candidates
	else
		compset -P 1 '-*='
		_files
	fi
}
if [[ $funcstack[1] == _PROGRAM ]]; then _PROGRAM; fi # loaded from fpath, at the first tab
compdef _PROGRAM PROGRAM
`
	case "fish":
		return `function __PROGRAM_complete
	set -g __PROGRAM_candidates (PROGRAM __complete-line (commandline -cp | string collect) 2>/dev/null)
	set -q __PROGRAM_candidates[1]
end
complete -c PROGRAM -f -n __PROGRAM_complete -a '$__PROGRAM_candidates'
`
	}
	return ""
}

func (p *Program) completionCommand() *Command {
	c := &Command{
		Name:     "completion",
		Usage:    "bash|zsh|fish",
		Summary:  "Print a script for shell completion",
		Details:  "Completion prints a script that completes commands, flags and type names.",
		Examples: "  source <(" + p.Name + " completion bash)",
		MinArgs:  1,
		MaxArgs:  1,
		choices:  []string{"bash", "zsh", "fish"},
	}
	c.Run = func(args []string) error {
		text := script(args[0])
		if text == "" {
			return c.WrongCall(errors.New("the shell must be bash, zsh or fish"))
		}
		_, err := fmt.Fprint(p.Out, strings.ReplaceAll(text, "PROGRAM", p.Name))
		return err
	}
	return c
}

// complete prints the completions of the last word, one to a line.
func (p *Program) complete(words []string) {
	for _, candidate := range p.completions(words) {
		fmt.Fprintln(p.Out, candidate)
	}
}

// completeLine is like complete, for a command line as it was typed.
//
// Bash replaces only the end of a word, such as what follows = or :, and inserts
// text without quoting it. So it gives that end as a second argument, and gets
// what to type in its place.
func (p *Program) completeLine(args []string) {
	if len(args) == 0 {
		return
	}
	words := splitLine(args[0]).words[1:]
	if len(args) == 1 {
		p.complete(words)
		return
	}
	kept := splitLine(strings.TrimSuffix(args[0], args[1]))
	for _, candidate := range p.completions(words) {
		fmt.Fprintln(p.Out, kept.escape(strings.TrimPrefix(candidate, kept.lastWord())))
	}
}

// completions returns the words that the last one may be the start of.
func (p *Program) completions(words []string) []string {
	if len(words) == 0 {
		return nil
	}
	before, word := words[:len(words)-1], words[len(words)-1]
	var found []string
	for _, candidate := range p.candidates(before, word) {
		if strings.HasPrefix(candidate, word) {
			found = append(found, candidate)
		}
	}
	return found
}

// candidates returns the commands, flags or values that may follow the words before.
// It sets the flags among those words, for Flag.Complete to read.
func (p *Program) candidates(before []string, word string) []string {
	if len(before) == 0 || before[0] == "help" {
		return append(p.names(), "help", "--version")
	}
	c := p.find(before[0])
	if c == nil {
		return nil
	}
	args, err := c.parse(before[1:])
	c.args = args
	if f, ok := errors.AsType[missingValue](err); ok { // so word is its value
		return f.candidates(word, word)
	}
	if !strings.HasPrefix(word, "-") {
		return c.choices
	}
	if f, value, hasValue := c.lookup(word); hasValue {
		return f.candidates(word, value)
	}
	return c.flagNames()
}

// candidates returns word with each of the flag's values in place of the value
// that ends it, or in place of the last item if the flag takes a list.
func (f *Flag) candidates(word, value string) (words []string) {
	if f.Complete == nil {
		return nil
	}
	if strings.HasSuffix(f.Value, ",...") {
		value = value[strings.LastIndexByte(value, ',')+1:]
	}
	start := strings.TrimSuffix(word, value)
	for _, candidate := range f.Complete() {
		words = append(words, start+candidate)
	}
	return words
}
