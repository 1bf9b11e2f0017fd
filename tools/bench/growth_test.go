package main

import (
	"os"
	"strings"
	"testing"

	"github.com/xsdc/xsdc/compile"
	"github.com/xsdc/xsdc/document"
)

func TestSeriesAreValid(t *testing.T) {
	for _, s := range allSeries {
		command, err := s.command("xsdc", t.TempDir(), 4)
		if err != nil {
			t.Fatal(err)
		}
		result, err := (&compile.Compiler{Structures: true}).Files(t.Context(), command[3])
		if err == nil && command[1] == "validate" {
			text, _ := os.ReadFile(command[4])
			err = document.Validator{Schema: result.Structure}.Validate(t.Context(), "a.xml", strings.NewReader(string(text)))
		}
		if err != nil {
			t.Errorf("%s: %v", s.name, err)
		}
	}
}

func TestThreeSizesAreCompared(t *testing.T) {
	mockPrograms(t, map[string]string{"xsdc": ""})
	var sizes []int
	record := series{"things", 30, func(n int) map[string]string {
		sizes = append(sizes, n)
		return oneSchema("")
	}}
	var out strings.Builder
	err := compareSizes(&out, "xsdc", t.TempDir(), []series{record})
	if err != nil || len(sizes) != 3 || sizes[2] != 300 || !strings.Contains(out.String(), "| things | 30 |") {
		t.Errorf("got %v, sizes %v\n%s", err, sizes, &out)
	}
}
