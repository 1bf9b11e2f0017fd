package main

import (
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/xsdc/xsdc/internal/phrase"
)

// A choice is a flag that takes one of a few words.
type choice[T ~string] struct {
	value *T
	words []string
}

func (c choice[T]) String() string { return string(*c.value) }
func (c choice[T]) Type() string   { return strings.Join(c.words, "|") }

func (c choice[T]) Set(word string) error {
	if !slices.Contains(c.words, word) {
		return errors.New("it must be " + phrase.Join(c.words, "or"))
	}
	*c.value = T(word)
	return nil
}

// choose adds a flag whose default is the current *value.
func choose[T ~string](cmd *cobra.Command, value *T, name, usage string, options ...T) {
	words := make([]string, len(options))
	for i, option := range options {
		words[i] = string(option)
	}
	cmd.Flags().Var(choice[T]{value, words}, name, usage)
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)) // the flag exists
}

// A format is a form of output.
type format string

const (
	textFormat    format = "text"
	jsonFormat    format = "json"
	sarifFormat   format = "sarif"
	githubFormat  format = "github"
	dotFormat     format = "dot"
	mermaidFormat format = "mermaid"
)

// formatFlag adds --format. The first option is the default.
func formatFlag(cmd *cobra.Command, options ...format) *format {
	value := options[0]
	choose(cmd, &value, "format", "the form of the output", options...)
	return &value
}

// shield marks an argument as a value. No real argument can contain it.
const shield = "\x00"

// shieldValues keeps values such as -5, -P1D and --12-25 from being read as flags.
func shieldValues(args []string) []string {
	shielded := append([]string{}, args...)
	if len(args) == 0 || args[0] != "validate" && args[0] != "regex" {
		return shielded
	}
	for i, arg := range args {
		if rest := strings.TrimLeft(arg, "-"); rest != arg && rest != "" && (rest[0] < 'a' || rest[0] > 'z') {
			shielded[i] = shield + arg
		}
	}
	return shielded
}

func unshield(args []string) []string {
	for i, arg := range args {
		args[i] = strings.TrimPrefix(arg, shield)
	}
	return args
}
