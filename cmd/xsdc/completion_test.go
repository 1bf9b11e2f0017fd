//go:build unix

package main

import (
	"context"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
	"testing/fstest"
	"time"
)

// completions has what is typed before a tab, and the last argument that comes of it.
var completions = [][2]string{
	{`xsdc chec`, "check"},
	{`xsdc completion z`, "zsh"},
	{`xsdc check --fail`, "--fail-on"},
	{`xsdc check --format sa`, "sarif"},
	{`xsdc check --format=sa`, "--format=sarif"},
	{`xsdc check --disable catalog,unk`, "catalog,unknown-block"},
	{`xsdc check pla`, "plain.xsd"},
	{`xsdc check --catalog=pla`, "--catalog=plain.xsd"},
	{`xsdc describe -s ~/plain.xsd -t Sk`, "Sku"},
	{`xsdc describe -s "$HOME/a b.xsd" -t Sk`, "Sku"},
	{`xsdc describe -s 'a b.xsd' -t 'Sk`, "Sku"},
	{`xsdc describe -s a\ b.xsd --type=Sk`, "--type=Sku"},
	{`xsdc graph --schema=plain.xsd -t /@u`, "/@unit"},
	{`xsdc graph plain.xsd -t Sk`, "Sku"},
	{`xsdc graph plain.xsd -t Ord`, "Order"},
	{`xsdc describe -s plain.xsd -t /ord`, "/order"},
	{`xsdc describe -s other.xsd -s plain.xsd -t \{\}/@`, "{}/@unit"},
	{`xsdc describe -t xs:unsignedB`, "xs:unsignedByte"},
	{`xsdc describe --type="xs:unsignedB`, "--type=xs:unsignedByte"},
	{`xsdc describe -s plain.xsd -s other.xsd -t '{urn:o&p}S`, "{urn:o&p}Sku"},
	{`xsdc describe -s plain.xsd -s other.xsd -t \{urn:o\&p\}S`, "{urn:o&p}Sku"},
}

// TestCompletionInShells types each line and a tab into a shell, and hands the
// result to a function that writes down its last argument. Fish is asked directly.
func TestCompletionInShells(t *testing.T) {
	keys := `last() { printf '%s\n' "${@: -1}" >>got; }` + "\n"
	var lines, want []string
	for _, c := range completions {
		keys += c[0] + "\t\x01last \n" // Ctrl-A goes to the start of the line
		lines = append(lines, c[0])
		want = append(want, c[1])
	}
	keys += "exit\n"
	const zsh = `zmodload zsh/zpty; zpty z zsh -f -i
		zpty -w z 'bindkey -e; autoload compinit; compinit -u -D; source <(xsdc completion zsh); PS1=rea"dy>"'
		for line in ${(f)1}; do zpty -r z out '*ready>*'; zpty -w z $line; done
		zpty -r z >/dev/null; true`
	const fish = `xsdc completion fish | source
		for line in $argv; string split -f1 \t -- (complete -C $line) >>got; end`
	for shell, args := range map[string][]string{
		"bash": {"--norc", "-i"},
		"zsh":  {"-f", "-c", zsh, "zsh", keys},
		"fish": append([]string{"--no-config", "-c", fish}, lines...),
	} {
		t.Run(shell, func(t *testing.T) {
			if _, err := exec.LookPath(shell); err != nil {
				t.Skip(shell, "is not installed")
			}
			ctx, cancel := context.WithTimeout(t.Context(), time.Minute) // a shell may wait for more input
			defer cancel()
			cmd := exec.CommandContext(ctx, shell, args...)
			cmd.Dir = completionFolder(t)
			cmd.Env = []string{"PATH=" + os.Getenv("PATH"), "HOME=" + cmd.Dir, "TERM=vt100", "INPUTRC=" + os.DevNull}
			cmd.Stdin = strings.NewReader("source <(xsdc completion bash)\n" + keys)
			cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true} // away from the terminal that runs the tests
			out, err := cmd.CombinedOutput()
			got, _ := os.ReadFile(cmd.Dir + "/got")
			if string(got) != strings.Join(want, "\n")+"\n" {
				t.Errorf("got\n%s\nwant %q\n%v\n%s", got, want, err, out)
			}
		})
	}
}

func completionFolder(t *testing.T) string {
	file := func(attributes string) *fstest.MapFile {
		return &fstest.MapFile{Data: []byte(`<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ` + attributes + `>
			<xs:simpleType name="Sku"><xs:restriction base="xs:string"/></xs:simpleType>
			<xs:complexType name="Order"/><xs:element name="order"/>
			<xs:attribute name="unit" type="xs:string"/></xs:schema>`)}
	}
	folder := t.TempDir()
	files := fstest.MapFS{
		"plain.xsd": file(""),
		"a b.xsd":   file(""),
		"other.xsd": file(`targetNamespace="urn:o&amp;p"`),
	}
	if err := os.CopyFS(folder, files); err != nil {
		t.Fatal(err)
	}
	return folder
}
