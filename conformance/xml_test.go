package conformance

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/xsdc/xsdc/diag"
	"github.com/xsdc/xsdc/internal/xml/xmlscan"
)

// An xmlCase is a TEST element of the XML suite; its testcases.dtd explains the attributes.
type xmlCase struct {
	ID        string `xml:"ID,attr"`
	Type      string `xml:"TYPE,attr"`
	Entities  string `xml:"ENTITIES,attr"`
	Edition   string `xml:"EDITION,attr"`
	Namespace string `xml:"NAMESPACE,attr"`
	URI       string `xml:"URI,attr"`
	Output    string `xml:"OUTPUT,attr"`
	dir       string
}

// faultIsExternal lists the cases that are marked as needing no external entity, though their fault is in one.
var faultIsExternal = []string{
	"ibm-1-1-not-wf-P77-ibm77n13.xml", "ibm-1-1-not-wf-P77-ibm77n14.xml", "ibm-1-1-not-wf-P77-ibm77n15.xml",
}

// exclusion returns why a case is not for this kind of processor, or "".
func (c xmlCase) exclusion() string {
	switch {
	case c.Entities != "" && c.Entities != "none", slices.Contains(faultIsExternal, c.ID):
		return "need an external entity"
	case c.Edition != "" && !strings.Contains(c.Edition, "5"):
		return "are for editions before the fifth"
	case c.Type == "error":
		return "allow either verdict"
	case c.Namespace == "no" && c.Type != "not-wf":
		return "are for processors without namespaces"
	}
	return ""
}

// TestXML runs the W3C XML Conformance Test Suite, from the folder or zip file that XSDC_XML_SUITE names.
func TestXML(t *testing.T) {
	suite := openXMLSuite(t)
	read := func(c xmlCase, name string) (string, error) {
		data, err := fs.ReadFile(suite, path.Join(c.dir, name))
		if err != nil {
			t.Fatal(err)
		}
		want, wantErr := xmlContent(t, name, bytes.Clone(data))
		for _, window := range []int{1, 7, 64, 0} {
			got, err := streamedContent(t, name, data, window)
			if d, ok := errors.AsType[*diag.Diagnostic](err); ok && d.Code == diag.XMLEntity {
				continue // a stream is for validation, which cannot pass over content that it has not read
			}
			if (err == nil) != (wantErr == nil) || err == nil && got != want {
				t.Errorf("%s, through a window of %d:\n got %s (%v)\nwant %s (%v)", c.ID, window, got, err, want, wantErr)
			}
		}
		return want, wantErr
	}
	counts := map[string]int{}
	for _, c := range readXMLIndex(t, suite) {
		if reason := c.exclusion(); reason != "" {
			counts["skipped, as they "+reason]++
			continue
		}
		counts["run"]++
		counts["run, of type "+c.Type]++
		// An "invalid" document breaks only its DTD, and is well-formed.
		got, err := read(c, c.URI)
		if (err != nil) != (c.Type == "not-wf") {
			t.Errorf("%s (%s) is %s, got %v", c.ID, path.Join(c.dir, c.URI), c.Type, err)
		}
		if err == nil && c.Output != "" {
			counts["run, with their content compared"]++
			if want, err := read(c, c.Output); err != nil || got != want {
				t.Errorf("%s:\n got %s\nwant %s (%v)", c.ID, got, want, err)
			}
		}
	}
	if counts["run"] == 0 {
		t.Error("the suite has no cases")
	}
	for _, what := range slices.Sorted(maps.Keys(counts)) {
		t.Logf("%d %s", counts[what], what)
	}
}

// xmlContent scans a document, and lists its elements, attributes and text.
func xmlContent(t *testing.T, name string, data []byte) (string, error) {
	var b strings.Builder
	write := func(s *xmlscan.Scanner, root *xmlscan.Element) { writeContent(&b, s, root) }
	_, err := xmlscan.Scan(t.Context(), name, data, xmlscan.DocumentLimits, write)
	return b.String(), err
}

// streamedContent is xmlContent for a document that comes one byte at a time.
func streamedContent(t *testing.T, name string, data []byte, window int) (string, error) {
	var b strings.Builder
	var s xmlscan.Scanner
	options := xmlscan.DocumentLimits
	options.Window = window
	write := func(root *xmlscan.Element) { writeContent(&b, &s, root) }
	err := s.Stream(t.Context(), name, iotest.OneByteReader(bytes.NewReader(data)), options, write)
	return b.String(), err
}

func writeContent(b *strings.Builder, s *xmlscan.Scanner, e *xmlscan.Element) {
	var attrs []string
	for _, a := range e.Attrs {
		attrs = append(attrs, fmt.Sprintf("%s=%q", a.Written, a.Value))
	}
	slices.Sort(attrs)
	fmt.Fprintf(b, "<%s %s>", e.Written, attrs)
	for child := range s.Children(e) {
		fmt.Fprintf(b, "%q", s.Text())
		writeContent(b, s, child)
	}
	fmt.Fprintf(b, "%q</>", s.Text())
}

func openXMLSuite(t *testing.T) fs.FS {
	name := os.Getenv("XSDC_XML_SUITE")
	if name == "" {
		t.Skip("set XSDC_XML_SUITE to a folder or zip file of the W3C XML Conformance Test Suite")
	}
	return openFolderOf(t, name, "xmlconf.xml")
}

// readXMLIndex returns the cases of the lists that xmlconf.xml includes as external entities.
func readXMLIndex(t *testing.T, suite fs.FS) (cases []xmlCase) {
	index, err := fs.ReadFile(suite, "xmlconf.xml")
	if err != nil {
		t.Fatal(err)
	}
	for _, entity := range regexp.MustCompile(`<!ENTITY\s+\S+\s+SYSTEM\s+"(.*?)"`).FindAllSubmatch(index, -1) {
		name := string(entity[1])
		list, err := fs.ReadFile(suite, name)
		if err != nil {
			t.Fatal(err)
		}
		decoder := xml.NewDecoder(bytes.NewReader(list))
		for {
			token, err := decoder.Token()
			if err == io.EOF {
				break
			}
			if start, ok := token.(xml.StartElement); ok && start.Name.Local == "TEST" {
				c := xmlCase{dir: path.Dir(name)}
				err = decoder.DecodeElement(&c, &start)
				cases = append(cases, c)
			}
			if err != nil {
				t.Fatalf("%s: %v", name, err)
			}
		}
	}
	return cases
}
