package conformance

import (
	_ "embed"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"testing"

	"github.com/xsdc/xsdc/builtin"
	"github.com/xsdc/xsdc/compile"
	"github.com/xsdc/xsdc/schema"
)

// datatypeSets are the test sets about simple types. In them, every test is
// judged. In the others, whose invalid cases are mostly about content models,
// only the schemas that must be accepted are.
var datatypeSets = strings.Fields(`
	nist/NISTXMLSchemaDatatypes ms/DataTypes ms/Regex ms/SimpleType sun/SType
	oracle/Zone saxon/Zone saxon/Simple ibm/assertion ibm/explicitTimezone ibm/regularExpression
	ibm/date ibm/time ibm/dateTimeStamp ibm/dayTimeDuration ibm/yearMonthDuration
	ibm/gDay ibm/gMonth ibm/gMonthDay ibm/gYear ibm/gYearMonth ibm/float ibm/double
	ibm/list ibm/union ibm/unitsLength ibm/unsignedInteger ibm/rf_whiteSpace`)

//go:embed known.txt
var knownText string

// known returns the reason for each disagreement that is listed for a version.
func known(version builtin.Version) map[string]string {
	reasons := map[string]string{}
	reason := "" // a comment gives the reason for the lines below it
	for line := range strings.Lines(knownText) {
		if text, ok := strings.CutPrefix(line, "# "); ok {
			reason = strings.TrimSpace(text)
			continue
		}
		versions, id, ok := strings.Cut(strings.TrimSpace(line), " ")
		if ok && strings.Contains(versions, version.String()) {
			reasons[id] = reason
		}
	}
	return reasons
}

// A tally is one run of the suite.
type tally struct {
	t                  *testing.T
	known              map[string]string // the listed disagreements that have not been met yet
	schemas, instances int               // how many were judged
	listed             int               // how many of those disagree, as known.txt says
	beyond             int               // how many tests are not about simple types
}

// judge holds the outcome of one test to the suite's verdict.
func (s *tally) judge(id string, want bool, err error) {
	reason, listed := s.known[id]
	delete(s.known, id)
	agrees := want == (err == nil)
	switch {
	case agrees && listed:
		s.t.Errorf("%s now passes; take it out of known.txt (%s)", id, reason)
	case listed:
		s.listed++
	case !agrees:
		s.t.Errorf("%s: want valid = %t, got %v", id, want, err)
	}
}

func TestSuite(t *testing.T) {
	suite := openSuite(t)
	for _, version := range []builtin.Version{builtin.XSD10, builtin.XSD11} {
		t.Run(version.String(), func(t *testing.T) {
			t.Parallel()
			s := &tally{t: t, known: known(version)}
			for _, g := range readIndex(t, suite, version) {
				s.group(suite, version, g)
			}
			for id := range s.known {
				t.Errorf("known.txt lists %s, which was not run", id)
			}
			judged := s.schemas + s.instances
			if judged == 0 {
				t.Fatal("the suite has no tests")
			}
			t.Logf("XSD %s: %d of %d agree (%d schemas, %d instances); "+
				"%d are known disagreements; %d more are beyond simple types",
				version, judged-s.listed, judged, s.schemas, s.instances, s.listed, s.beyond)
		})
	}
}

func (s *tally) group(suite fs.FS, version builtin.Version, g group) {
	id := g.set + "/" + g.name
	inScope := slices.Contains(datatypeSets, g.set)
	c := compile.Compiler{Version: version, FS: suite}
	result, err := c.Files(s.t.Context(), g.schemas...)
	switch {
	case !g.schema.settled:
		return
	case result.Schema == nil:
		s.t.Errorf("%s: %v", id, err)
	case g.schema.valid || inScope:
		s.schemas++
		s.judge(id, g.schema.valid, err)
	default:
		s.beyond++
	}
	for _, i := range g.instances {
		if !i.settled || !g.schema.valid || err != nil {
			continue
		}
		w := walk{schema: result.Schema}
		if inScope {
			xml, err := (&schema.Loader{FS: suite}).OpenXML(s.t.Context(), i.file)
			if err != nil {
				w.checked = 1
				w.faults = []error{fmt.Errorf("cannot read the instance: %w", err)}
			} else {
				w.xml = xml
				w.element(w.xml.Root, "")
			}
		}
		if w.checked == 0 || w.undecided && len(w.faults) == 0 {
			s.beyond++
		} else {
			s.instances++
			s.judge(id+"/"+i.name, i.valid, errors.Join(w.faults...))
		}
	}
}
