package phrase

import "strings"

// This file has the wording that one package writes and another recognises.

// DocumentSkipped starts the warning for a document of which nothing is read.
const DocumentSkipped = "the document is skipped"

// NeedsDocument starts the error for an include or the like whose document has the wrong namespace.
func NeedsDocument(directive string) string { return "this " + directive + " needs a document" }

// DidYouMean returns the question that names what was probably meant, which must be safe to print.
func DidYouMean(meant string) string { return "did you mean " + meant + "?" }

// Suggest returns the help that names the value that was probably meant.
func Suggest(value string) string { return DidYouMean(Quote(value)) }

// Suggested returns the value in help that [Suggest] has made, as that shows it.
func Suggested(help string) (value string, ok bool) {
	value, starts := strings.CutPrefix(help, `did you mean "`)
	value, ends := strings.CutSuffix(value, `"?`)
	return value, starts && ends
}
