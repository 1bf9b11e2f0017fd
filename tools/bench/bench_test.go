package main

import "testing"

func load(tb testing.TB) []*workload {
	all, err := workloads()
	if err != nil {
		tb.Fatal(err)
	}
	return all
}

func TestAcceptingAllocatesNothing(t *testing.T) {
	for _, w := range load(t) {
		if n := testing.AllocsPerRun(3, w.validateAll); n > 0 {
			t.Errorf("%s: %v allocations", w.typ, n)
		}
	}
}

func BenchmarkValidate(b *testing.B) {
	for _, w := range load(b) {
		b.Run(w.typ.String(), func(b *testing.B) {
			for b.Loop() {
				w.validateAll()
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*len(w.values)), "ns/value")
		})
	}
}

func BenchmarkReject(b *testing.B) {
	for _, w := range load(b) {
		b.Run(w.typ.String(), func(b *testing.B) {
			b.ReportAllocs()
			spoiled := w.values[0] + "\x00"
			for b.Loop() {
				_ = w.typ.Validate(spoiled)
			}
		})
	}
}
