// Package advice has the help that tells a user to change a setting. The library
// cannot know how its caller offers that setting, so it names none. A command
// finds these words at the end of a diagnostic's help, and adds its own flag.
package advice

// The endings of such help.
const (
	ReadAsXSD10     = "read the schema as XSD 1.0"
	ReadAsXSD11     = "read the schema as XSD 1.1"
	MoreErrors      = "ask for more errors to see them"
	AddToCatalog    = "to a catalog"
	UseCatalog      = "use that catalog"
	CompileTogether = "compile both files as one schema"
	ExportPortable  = "export the portable form"
	Upgrade         = "rewrite its datatypes as XSD 1.0, whose namespace is http://www.w3.org/2001/XMLSchema"
)
