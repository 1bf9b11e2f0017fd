package main

import (
	"os"
	"strings"
	"testing"
)

func TestReadmeShowsWhatIsPrinted(t *testing.T) {
	page, err := os.ReadFile("../../README.md")
	if err != nil {
		t.Fatal(err)
	}
	_, rest, _ := strings.Cut(strings.ReplaceAll(string(page), "\r", ""), "```console\n")
	transcript, _, _ := strings.Cut(rest, "```")
	commands := strings.Split(transcript, "$ xsdc ")[1:]
	if len(commands) < 3 {
		t.Fatal("the README must show check, validate and diff")
	}
	t.Chdir("../../examples/order")
	for _, command := range commands {
		line, want, _ := strings.Cut(command, "\n")
		if got, _ := runIn("", words(line)...); got != want {
			t.Errorf("xsdc %s prints\n%s", line, got)
		}
	}
}
