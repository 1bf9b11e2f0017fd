package calendar_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/xsdc/xsdc/internal/value/calendar"
	"github.com/xsdc/xsdc/internal/value/decimal"
)

// durationForm is the grammar of §3.2.6.1, but that a literal cannot end in P or T.
var durationForm = regexp.MustCompile(`^-?P(\d+Y)?(\d+M)?(\d+D)?(T(\d+H)?(\d+M)?(\d+(\.\d+)?S)?)?$`)

var durationExamples = []string{"-P1Y2M3DT4H5M6.7S", "P0D", "PT9M", "P1M", "P12345678901YT1S", "PT1.0S"}

// checkDuration holds Parse to the grammar, and to String.
func checkDuration(t *testing.T, s string) {
	parts := durationForm.FindStringSubmatch(s)
	valid := parts != nil && !strings.HasSuffix(s, "P") && !strings.HasSuffix(s, "T")
	var d calendar.Duration
	if err := d.Parse(s); (err == nil) != valid {
		t.Fatalf("%q: %v", s, err)
	}
	if !valid {
		return
	}
	if d.HasMonths != (parts[1]+parts[2] != "") || d.HasSeconds != (parts[3]+parts[4] != "") {
		t.Fatalf("%s: HasMonths is %t, and HasSeconds %t", s, d.HasMonths, d.HasSeconds)
	}
	again := calendar.MustParseDuration(d.String())
	if symbol(d.Compare(&again)) != "=" || again.String() != d.String() {
		t.Fatalf("%s is written as %s", s, d)
	}
}

func TestDurationGrammar(t *testing.T) {
	for _, example := range durationExamples {
		for _, s := range edits(example, "09/:-+.PYMDTHS") {
			checkDuration(t, s)
		}
	}
	for _, s := range []string{"PT1HT1M", "P1DT1D", "P1M1Y", "P1D1D", "PT1.5S1S"} {
		checkDuration(t, s)
	}
}

func FuzzDuration(f *testing.F) {
	for _, example := range durationExamples {
		f.Add(example)
	}
	f.Fuzz(checkDuration)
}

func TestTotalsAndString(t *testing.T) {
	for _, tc := range []struct{ literal, months, seconds, canonical string }{
		{"P13M1DT25H61M60.50S", "13", "180120.5", "P1Y1M2DT2H2M0.5S"},
		{"-P0Y", "0", "0", "PT0S"},
		{"-P1Y", "-12", "0", "-P1Y"},
		{"-PT24H", "0", "-86400", "-P1D"},
		{"-PT0.01S", "0", "-0.01", "-PT0.01S"},
		{"PT59S", "0", "59", "PT59S"},
		{"P999999999999999999D", "0", "86399999999999999913600", "P999999999999999999D"},
		{"-P10000000000Y1M1DT10000000000.5S", "-120000000001", "-10000086400.5", "-P10000000000Y1M115741DT17H46M40.5S"},
	} {
		d := calendar.MustParseDuration(tc.literal)
		months, seconds := d.Totals()
		if months.String() != tc.months || seconds.String() != tc.seconds || d.String() != tc.canonical {
			t.Errorf("%s has %s months and %s seconds, and is written as %s", tc.literal, months, seconds, d)
		}
		if got := calendar.NewDuration(months, seconds).String(); got != tc.canonical {
			t.Errorf("the totals of %s make %s", tc.literal, got)
		}
	}
}

// bothForms returns a duration as parsed, and as held when it is too large for machine integers.
func bothForms(s string) []calendar.Duration {
	d := calendar.MustParseDuration(s)
	return []calendar.Duration{d, calendar.NewDuration(d.Totals())}
}

func checkOrder(t *testing.T, a, want, b string) {
	t.Helper()
	for _, d := range bothForms(a) {
		for _, e := range bothForms(b) {
			forward, backward := symbol(d.Compare(&e)), symbol(e.Compare(&d))
			if forward != want || backward != reversed[want] {
				t.Fatalf("%s %s %s: got %s, and backward %s", a, want, b, forward, backward)
			}
		}
	}
}

func TestDurationOrder(t *testing.T) {
	for _, claim := range []string{
		"P1Y = P12M", "P1D = PT24H", "-P0D = P0Y", "PT1.50S = PT1.5S",
		"P1M < P2M", "P1M < P1MT0.1S", "PT0.09S < PT0.1S", "-PT0.1S < -PT0.09S", "-P2M < -P1M",
		"-P1Y < P1D", "-P1D < P0D", "-P1M < P0D", "-PT0.1S < P0D",
		"P364D < P1Y", "P365D <> P1Y", "P366D <> P1Y", "P1Y < P367D",
		"P27D < P1M", "P28D <> P1M", "P31D <> P1M", "P1M < P31DT0.1S",
		"P149D < P5M", "P150D <> P5M", "P153D <> P5M", "P5M < P154D",
		"-P1M < -P27D", "-P31DT0.1S < -P1M", "-P1MT0.1S <> -P31D",
		"P400Y <> P146097D", "P400Y < P146097DT0.1S",
		"-P999999999Y < -P999999999D",
		"P99999999999999999999D < P99999999999999999999M",
	} {
		words := strings.Fields(claim)
		checkOrder(t, words[0], words[1], words[2])
	}
}

// TestDurationOrderAgreesWithGo sets months against about as many days, by the definition in §3.2.6.2.
func TestDurationOrderAgreesWithGo(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	origin := time.Date(0, 1, 1, 0, 0, 0, 0, time.UTC).Unix()
	for range 500 {
		months := 1 + r.IntN(1<<r.IntN(12))
		days := months*146097/4800 + r.IntN(9) - 4
		sign, prefix := 1, ""
		if r.IntN(2) == 0 {
			sign, prefix = -1, "-"
		}
		inMonths, inDays := fmt.Sprint(prefix, "P", months, "M"), fmt.Sprint(prefix, "P", days, "D")
		ends := calendar.MustParseDuration(inMonths).Ends()
		votes := 0
		for i, month := range []string{"1696-09", "1697-02", "1903-03", "1903-07"} {
			start, _ := time.Parse("2006-01", month)
			end := start.AddDate(0, sign*months, 0)
			votes += end.Compare(start.AddDate(0, 0, sign*days))
			if ends[i] != decimal.FromInt(end.Unix()-origin) {
				t.Fatalf("%s from %s ends at %s", inMonths, month, ends[i])
			}
		}
		switch votes {
		case -calendar.Starts:
			checkOrder(t, inMonths, "<", inDays)
		case +calendar.Starts:
			checkOrder(t, inDays, "<", inMonths)
		default:
			checkOrder(t, inMonths, "<>", inDays)
		}
	}
}
