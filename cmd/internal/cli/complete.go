package cli

import (
	"errors"
	"fmt"
	"strings"
)

// script returns what a shell needs to ask "PROGRAM __complete WORD..." for the
// completions of the last word. If there are none, it completes file names.
func script(shell string) string {
	switch shell {
	case "bash":
		return `_PROGRAM() {
	local words line=${COMP_LINE:0:COMP_POINT} candidate
	read -ra words <<<"$line"
	[[ $line == *' ' ]] && words+=('')
	local word=${words[${#words[@]}-1]}
	COMPREPLY=()
	while IFS= read -r candidate; do
		COMPREPLY+=("${candidate#"${word%"${word##*:}"}"}") # bash starts a new word at a colon
	done < <(PROGRAM __complete "${words[@]:1}" 2>/dev/null)
}
complete -o default -F _PROGRAM PROGRAM
`
	case "zsh":
		return `#compdef PROGRAM
_PROGRAM() {
	local -a candidates
	candidates=(${(f)"$(PROGRAM __complete "${(@)words[2,CURRENT]}" 2>/dev/null)"})
	if (( $#candidates )); then compadd -a candidates; else _files; fi
}
compdef _PROGRAM PROGRAM
`
	case "fish":
		return `function __PROGRAM_complete
	set -l word (commandline -ct)
	PROGRAM __complete (commandline -opc)[2..] "$word" 2>/dev/null
end
complete -c PROGRAM -a '(__PROGRAM_complete)'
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
	if len(words) == 0 {
		return
	}
	before, word := words[:len(words)-1], words[len(words)-1]
	for _, candidate := range p.candidates(before, word) {
		if strings.HasPrefix(candidate, word) {
			fmt.Fprintln(p.Out, candidate)
		}
	}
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
	_, err := c.parse(before[1:])
	if f, ok := errors.AsType[missingValue](err); ok { // so word is its value
		if f.Complete == nil {
			return nil
		}
		return f.Complete()
	}
	if strings.HasPrefix(word, "-") {
		return c.flagNames()
	}
	return nil
}
