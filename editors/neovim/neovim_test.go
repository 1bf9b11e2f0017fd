package neovim

import (
	"bytes"
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"
)

const server = "../../cmd/xsdc-lsp"

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// findNeovim returns the program that XSDC_NVIM names, and then no test is skipped.
func findNeovim(t *testing.T) string {
	if named := os.Getenv("XSDC_NVIM"); named != "" {
		return named
	}
	version, err := exec.Command("nvim", "--version").Output()
	if err != nil || !bytes.HasPrefix(version, []byte("NVIM v0.7.")) {
		t.Skip("the cases are written for the Lua API of Neovim 0.7; set XSDC_NVIM to try another")
	}
	return "nvim"
}

// buildServer returns the folder of the binary.
func buildServer(t *testing.T) string {
	folder := t.TempDir()
	if out, err := exec.Command("go", "build", "-o", folder, server).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	// The cache of go test knows only of what this process reads.
	sources, err := exec.Command("go", "list", "-deps", "-f", "{{.Dir}}", server).Output()
	check(t, err)
	for source := range strings.Lines(string(sources)) {
		_, err := os.ReadDir(strings.TrimSpace(source))
		check(t, err)
	}
	return folder
}

// TestNeovim runs each function of testdata/cases.lua, with xsdc.lua installed as a user would.
func TestNeovim(t *testing.T) {
	nvim := findNeovim(t)
	t.Setenv("PATH", buildServer(t)+string(os.PathListSeparator)+os.Getenv("PATH"))
	t.Setenv("XML_CATALOG_FILES", "")
	plugin, err := os.ReadFile("xsdc.lua")
	check(t, err)
	script, err := os.ReadFile("testdata/cases.lua")
	check(t, err)
	cases := regexp.MustCompile(`(?m)^function cases\.(\w+)`).FindAllStringSubmatch(string(script), -1)
	if len(cases) == 0 {
		t.Fatal("there are no cases")
	}
	for _, match := range cases {
		t.Run(match[1], func(t *testing.T) {
			home := t.TempDir()
			for _, kind := range []string{"CONFIG", "DATA", "CACHE", "STATE"} {
				t.Setenv("XDG_"+kind+"_HOME", home)
			}
			t.Setenv("XSDC_CASE", match[1])
			check(t, os.CopyFS(filepath.Join(home, "nvim/lua"), os.DirFS("testdata")))
			check(t, os.Mkdir(filepath.Join(home, "nvim/plugin"), 0o755))
			check(t, os.WriteFile(filepath.Join(home, "nvim/plugin/xsdc.lua"), plugin, 0o644))
			runCase(t, nvim)
		})
	}
}

func runCase(t *testing.T, nvim string) {
	shop := filepath.Join(t.TempDir(), "the shöp") // its URI needs escapes
	check(t, os.CopyFS(shop, os.DirFS("testdata/shop")))
	check(t, os.Mkdir(filepath.Join(shop, ".git"), 0o755))

	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	var messages bytes.Buffer
	cmd := exec.CommandContext(ctx, nvim, "--headless", "-n", "-c", "lua require('cases')", "-c", "cquit")
	cmd.Dir = shop
	cmd.Stderr = &messages
	if verdict, err := cmd.Output(); err != nil || string(verdict) != "passed" {
		t.Errorf("%s\nNeovim's messages: %s\nits exit: %v", verdict, &messages, err)
	}
}
