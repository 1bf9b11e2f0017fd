// Relaxcore is a RELAX Core (ISO/IEC TR 22250-1) processor at the level "fully
// relaxed". It shows how another schema language can borrow xsdc's datatypes:
// datatype.go has all of that, and the other files are RELAX Core itself.
//
//	relaxcore MODULE [DOCUMENT...]
//
// It checks the module and validates each document. The exit status is 0 if all
// comply, 1 if one does not, and 2 for a faulty module or call.
//
// An ambiguous module is processed in full, without the warning that §8.7
// recommends. RELAX Namespace, which combines modules, is not supported.
package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode"

	"github.com/xsdc/xsdc/diag"
)

// The exit statuses, from best to worst.
const (
	compliant = iota
	notCompliant
	faulty
)

func main() { os.Exit(run(os.Args[1:], os.Stderr)) }

func run(args []string, out io.Writer) (status int) {
	if len(args) == 0 || strings.HasPrefix(args[0], "-") {
		fmt.Fprintln(out, "usage: relaxcore MODULE [DOCUMENT...]")
		return faulty
	}
	m, found := readModule(args[0])
	found.print(out)
	if found.Err() != nil {
		return faulty
	}
	for _, name := range args[1:] {
		status = max(status, validateFile(m, name, out))
	}
	return status
}

// validateFile prints what is wrong with one document, and returns its exit status.
func validateFile(m *module, name string, out io.Writer) int {
	var found report
	root, err := open(name, &found)
	malformed, isMalformed := errors.AsType[*diag.Diagnostic](err)
	switch {
	case isMalformed:
		found.List = append(found.List, malformed)
	case err != nil:
		fmt.Fprintln(out, "relaxcore:", printable(err.Error()))
		return faulty
	default:
		m.validate(root, &found)
	}
	found.print(out)
	if found.Err() != nil {
		return notCompliant
	}
	return compliant
}

// A report collects what is wrong with a module or a document.
type report struct{ diag.List }

func (r *report) fail(n node, format string, args ...any) *diag.Diagnostic {
	return r.Add(n.pos(), "relax-core", "<"+n.FullTag()+">: "+fmt.Sprintf(format, args...))
}

func (r *report) warn(n node, format string, args ...any) {
	r.fail(n, format, args...).Severity = diag.Warning
}

func (r *report) print(out io.Writer) {
	for _, d := range r.Sorted() {
		fmt.Fprintln(out, printable(fmt.Sprintf("%s: %s: %s", d.Pos, d.Severity, d.Message)))
	}
}

// printable keeps the input's text from steering the terminal.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if !unicode.IsGraphic(r) {
			return unicode.ReplacementChar
		}
		return r
	}, s)
}
