package main

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/xsdc/xsdc/diag"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"xsdc": main})
}

// TestScripts runs testdata/*.txtar. "exits N ARG..." runs xsdc and checks its
// status. With XSDC_UPDATE=1, a failing cmp rewrites its expected file.
func TestScripts(t *testing.T) {
	examples, err := filepath.Abs("../../examples/order")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir:           "testdata",
		UpdateScripts: os.Getenv("XSDC_UPDATE") != "",
		Setup:         func(env *testscript.Env) error { return os.CopyFS(env.WorkDir, os.DirFS(examples)) },
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": func(ts *testscript.TestScript, _ bool, args []string) {
				status := 0
				if err, ok := ts.Exec("xsdc", args[1:]...).(interface{ ExitCode() int }); ok {
					status = err.ExitCode()
				}
				if strconv.Itoa(status) != args[0] {
					ts.Fatalf("exit status %d, want %s", status, args[0])
				}
			},
		},
	})
}

// runIn runs the command in this process, and returns all that it prints.
func runIn(stdin string, args ...string) (output string, status int) {
	os.Unsetenv("XML_CATALOG_FILES")
	var out bytes.Buffer
	a := &app{in: strings.NewReader(stdin), out: bufio.NewWriter(&out), errOut: &out}
	status = a.run(args)
	return out.String(), status
}

func words(commandLine string) (args []string) {
	for _, word := range regexp.MustCompile(`'[^']*'|\S+`).FindAllString(commandLine, -1) {
		args = append(args, strings.Trim(word, "'"))
	}
	return args
}

func TestCodesPage(t *testing.T) {
	page, err := os.ReadFile("../../docs/codes.md")
	if err != nil {
		t.Fatal(err)
	}
	sections := map[diag.Code]string{}
	for _, section := range strings.Split(string(page), "\n### ")[1:] {
		code, body, _ := strings.Cut(section, "\n")
		sections[diag.Code(code)] = body
	}
	if len(sections) != len(diag.Codes()) {
		t.Errorf("the page has %d codes, want %d", len(sections), len(diag.Codes()))
	}
	for _, code := range diag.Codes() {
		t.Run(string(code), func(t *testing.T) {
			if !strings.Contains(sections[code], code.Summary()) {
				t.Fatal("the page lacks its summary")
			}
			if code == diag.EntityValid {
				return // component's ExampleContext runs it
			}
			t.Chdir(t.TempDir())
			for _, m := range regexp.MustCompile("(?s)```xml\n(?:<!-- (\\S+) -->\n)?(.*?)```").FindAllStringSubmatch(sections[code], -1) {
				name, text := m[1], m[2]
				if name == "" {
					name = "a.xsd"
				}
				if !strings.Contains(text, "schema ") {
					text = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">` + text + "</xs:schema>"
				}
				if err := os.WriteFile(name, []byte(text), 0o644); err != nil {
					t.Fatal(err)
				}
			}
			command := regexp.MustCompile("(?m)^`xsdc (.*)`$").FindStringSubmatch(sections[code])
			if out, _ := runIn("", words(command[1])...); !strings.Contains(out, "["+string(code)+"]") {
				t.Errorf("xsdc %s:\n%s", command[1], out)
			}
		})
	}
}

func TestValuesAsPeopleSaveThem(t *testing.T) {
	const clean = "né\n\nb c\n"
	want, _ := runIn(clean, "validate", "-t", "xs:NCName")
	for name, e := range map[string]encoding.Encoding{
		"UTF-8 with a mark":    unicode.UTF8BOM,
		"UTF-16 with a mark":   unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16 without":       unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"--encoding=cp1252":    charmap.Windows1252,
		"--encoding=macintosh": charmap.Macintosh,
	} {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			args := []string{"validate", "-t", "xs:NCName"}
			if name[0] == '-' {
				args = append(args, name)
			}
			input, _ := e.NewEncoder().String(strings.ReplaceAll(clean, "\n", lineEnd))
			if got, _ := runIn(input, args...); got != want || strings.Count(got, "\n") != 3 {
				t.Errorf("%s, %q:\n%s", name, lineEnd, got)
			}
		}
	}
	if got, status := runIn("n\xe9\n", "validate", "-t", "xs:string"); status != 1 || !strings.Contains(got, "--encoding") {
		t.Errorf("a code page without --encoding: %s", got)
	}
}

func TestBatchAnswersBeforeItsInputEnds(t *testing.T) {
	in, ask := io.Pipe()
	answers, out := io.Pipe()
	done := make(chan int)
	go func() {
		done <- (&app{in: in, out: bufio.NewWriter(out), errOut: io.Discard}).run([]string{"validate", "--batch"})
	}()
	lines := bufio.NewScanner(answers)
	for i := range 3 {
		fmt.Fprintf(ask, `{"type":"xs:int","value":"0%d"}`+"\r\n", i)
		if lines.Scan(); lines.Text() != fmt.Sprintf(`{"valid":true,"canonical":"%d"}`, i) {
			t.Fatalf("answer %d is %s", i, lines.Text())
		}
	}
	if ask.Close(); <-done != 0 {
		t.Error("the status is not 0")
	}
}

func TestColorsOnlyWhenAsked(t *testing.T) {
	var out bytes.Buffer
	a := &app{out: bufio.NewWriter(&out), outColors: true}
	if a.run([]string{"validate", "-t", "xs:int", "x"}); !strings.HasPrefix(out.String(), "\x1b[1;31minvalid:\x1b[0m") {
		t.Errorf("got %q", out.String())
	}
	device, err := os.Open(os.DevNull) // a character device, as a terminal is
	if err != nil {
		t.Fatal(err)
	}
	defer device.Close()
	t.Setenv("TERM", "xterm")
	for value, want := range map[string]bool{"": true, "1": false} {
		if t.Setenv("NO_COLOR", value); bool(paletteFor(device)) != want {
			t.Errorf("with NO_COLOR=%q, colours are not %t", value, want)
		}
	}
}

func TestProgress(t *testing.T) {
	defer func(old time.Duration) { progressInterval = old }(progressInterval)
	progressInterval = time.Millisecond
	screen, terminal := io.Pipe()
	_, stop := (&app{errOut: terminal, showProgress: true}).progress("schema")
	first, _ := bufio.NewReader(screen).ReadString(':')
	go io.Copy(io.Discard, screen)
	if stop(); first != "\r\x1b[Kworking:" {
		t.Errorf("got %q", first)
	}
	terminal.Close()
}
