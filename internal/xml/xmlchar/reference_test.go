package xmlchar

import "testing"

func TestPredefined(t *testing.T) {
	for name, want := range map[string]string{"lt": "<", "gt": ">", "amp": "&", "apos": "'", "quot": `"`, "nbsp": ""} {
		if got := Predefined(name); got != want {
			t.Errorf("%s: got %q", name, got)
		}
	}
}

func TestCodePoint(t *testing.T) {
	for number, want := range map[string]rune{"65": 'A', "x41": 'A', "x1f600": '😀', "X41": 0, "-1": 0, "x": 0, "x80000000": 0} {
		if got, ok := CodePoint(number); ok != (want != 0) || ok && got != want {
			t.Errorf("%s: got %q, %v", number, got, ok)
		}
	}
}
