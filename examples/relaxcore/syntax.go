package main

import (
	"errors"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"github.com/xsdc/xsdc/diag"
)

const coreNamespace = "http://www.xml.gr.jp/xmlns/relaxCore"

// constructs gives the attributes of each element of §6. A "?" marks an optional one.
var constructs = map[string][]string{
	"module":      {"relaxCoreVersion", "moduleVersion?", "targetNamespace?"},
	"include":     {"moduleLocation"},
	"interface":   nil,
	"export":      {"label"},
	"div":         nil,
	"tag":         {"role?", "name?"},
	"attPool":     {"role"},
	"attribute":   {"name", "required?", "type?"},
	"elementRule": {"role?", "label?", "type?"},
	"hedgeRule":   {"label"},
	"ref":         {"role?", "label?", "occurs?"},
	"hedgeRef":    {"label", "occurs?"},
	"element":     {"name", "type", "occurs?"},
	"sequence":    {"occurs?"},
	"choice":      {"occurs?"},
	"empty":       nil,
	"none":        nil,
	"mixed":       nil,
}

// keywords gives the values of the attributes that have only a few.
var keywords = map[string][]string{
	"relaxCoreVersion": {"1.0"},
	"required":         {"true"},
	"fixed":            {"true", "false"},
	"occurs":           {"?", "*", "+"},
}

// nameAttributes are the attributes whose value is a name.
var nameAttributes = []string{"name", "role", "label", "type"}

// attributesOf takes any other element for a facet.
func attributesOf(n node) []string {
	if keys, ok := constructs[n.Tag]; ok {
		return keys
	}
	return []string{"value", "fixed?"}
}

// unannotated are the constructs that cannot have an annotation.
var unannotated = []string{"ref", "hedgeRef", "empty", "none", "sequence", "choice", "mixed"}

// leaf checks a construct that has no children, or only an annotation.
func (r *reader) leaf(n node) {
	for _, part := range r.parts(n) {
		r.misplaced(part)
	}
}

// parts checks the attributes and text of a construct, and returns its children after the annotation.
func (r *reader) parts(n node) []node {
	for _, key := range attributesOf(n) {
		if !strings.HasSuffix(key, "?") && !n.has(key) {
			r.fail(n, "the attribute %s is required", key)
		}
	}
	for _, a := range n.Attr {
		if a.Space == "" && a.Key != "xmlns" {
			r.checkAttribute(n, a.Key)
		}
	}
	if n.hasText() {
		r.fail(n, "text is not allowed here")
	}
	parts := n.children()
	for _, part := range parts {
		if part.namespace() != n.namespace() {
			r.fail(part, "it is not in the namespace of RELAX Core")
		}
	}
	if len(parts) > 0 && parts[0].Tag == "annotation" && !slices.Contains(unannotated, n.Tag) {
		r.annotation(parts[0])
		parts = parts[1:]
	}
	return parts
}

// annotation only warns, since nothing depends on what it holds.
func (r *reader) annotation(n node) {
	isOther := func(part node) bool { return part.Tag != "documentation" && part.Tag != "appinfo" }
	if n.hasText() || slices.ContainsFunc(n.children(), isOther) {
		r.warn(n, "it should hold only <documentation> and <appinfo>")
	}
}

func (r *reader) checkAttribute(n node, key string) {
	allowed := attributesOf(n)
	value := n.get(key)
	switch {
	case key == "namespace":
		r.fail(n, "the attribute namespace belongs to RELAX Namespace, which is not supported")
	case !slices.Contains(allowed, key) && !slices.Contains(allowed, key+"?"):
		r.fail(n, "the attribute %s is not allowed", key)
	case keywords[key] != nil && !slices.Contains(keywords[key], value):
		r.fail(n, "%s must be %s, not %q", key, strings.Join(keywords[key], " or "), value)
	case slices.Contains(nameAttributes, key) && nmtokenType.Validate(value) != nil:
		r.fail(n, "%s must be a name, not %q", key, value)
	}
}

func (r *reader) misplaced(n node) { r.fail(n, "it is not allowed here, in <%s>", n.Parent().Tag) }

// A moduleFile is what the reader remembers of a file, in case it is included again.
type moduleFile struct {
	finished bool
	hasRoles bool // in it, or in what it includes
}

// load reads a module's file, and those that it includes (§8.3). For the
// outermost file, include is nil.
func (r *reader) load(name string, include *node) {
	name = filepath.Clean(name)
	if file := r.files[name]; file != nil {
		if !file.finished {
			r.fail(*include, "%s includes itself", name)
		} else if file.hasRoles { // without them, its rules would only repeat themselves
			r.fail(*include, "%s is already included, so its roles would be described twice", name)
		}
		return
	}
	file := &moduleFile{}
	r.files[name] = file
	rolesBefore := len(r.roles)
	r.readFile(name, include)
	file.finished = true
	file.hasRoles = len(r.roles) > rolesBefore
}

func (r *reader) readFile(name string, include *node) {
	root, err := open(name, r.report)
	malformed, isMalformed := errors.AsType[*diag.Diagnostic](err)
	switch {
	case isMalformed:
		r.List = append(r.List, malformed)
	case err != nil && include != nil:
		r.fail(*include, "%v", err)
	case err != nil:
		r.Add(diag.At(name, 0, 0), diag.DocumentMissing, err.Error())
	case root.Tag != "module" || root.namespace() != coreNamespace && root.namespace() != "":
		r.fail(root, "the root must be <module> in the namespace %s", coreNamespace)
	default:
		r.readRoot(root, include == nil)
	}
}

func (r *reader) readRoot(root node, outermost bool) {
	if root.namespace() == "" { // many rely on the DTD for it, and that is never read
		r.warn(root, "it does not declare the namespace %s", coreNamespace)
	}
	if outermost {
		r.namespace = root.get("targetNamespace")
	} else if root.has("targetNamespace") && root.get("targetNamespace") != r.namespace {
		r.fail(root, "its target namespace is not %q, that of the module that includes it", r.namespace)
	}
	parts := r.parts(root)
	if len(parts) > 0 && parts[0].Tag == "interface" {
		r.collect(r.parts(parts[0]), true)
		parts = parts[1:]
	}
	r.collect(parts, false)
}

// collect sorts the definitions by kind and name, since any may refer to a later one.
func (r *reader) collect(parts []node, inInterface bool) {
	for _, n := range parts {
		switch {
		case n.Tag == "div":
			r.collect(r.parts(n), inInterface)
		case inInterface != (n.Tag == "export"):
			r.misplaced(n)
		case n.Tag == "export":
			r.leaf(n)
			r.exports = append(r.exports, n)
		case n.Tag == "include":
			r.include(n)
		case n.Tag == "tag" || n.Tag == "attPool":
			r.addClause(n)
		case n.Tag == "elementRule":
			r.elementRules = append(r.elementRules, n)
			r.labels[labelOf(n)] = true
		case n.Tag == "hedgeRule":
			r.hedgeRules[n.get("label")] = append(r.hedgeRules[n.get("label")], n)
		default:
			r.misplaced(n)
		}
	}
}

func (r *reader) include(n node) {
	r.leaf(n)
	location, err := url.Parse(n.get("moduleLocation"))
	switch {
	case err != nil || location.Path == "" || location.Fragment != "":
		r.fail(n, "moduleLocation must be a URI without a fragment")
	case location.Host != "" || location.Scheme != "" && location.Scheme != "file":
		r.fail(n, "only local files are read")
	case filepath.IsAbs(location.Path):
		r.load(location.Path, &n)
	default:
		r.load(filepath.Join(filepath.Dir(n.pos().File()), location.Path), &n)
	}
}
