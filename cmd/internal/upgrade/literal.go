package upgrade

import (
	"cmp"
	"strings"

	"github.com/xsdc/xsdc/builtin"
)

// literal rewrites a literal of the drafts for t. What it does not know, it leaves as it is.
func (u *upgrader) literal(t *datatype, s string) string {
	trimmed := builtin.Collapse.Normalize(s)
	switch t.primitive() {
	case "boolean":
		return cmp.Or(map[string]string{"yes": "true", "1": "true", "no": "false", "0": "false"}[trimmed], trimmed)
	case "decimal":
		return number(trimmed)
	case "date", "gYearMonth", "gMonthDay", "gDay", "gMonth":
		if !u.compact && t.primitive() != "date" {
			return trimmed
		}
		return reshape(trimmed, dateForms)
	case "time":
		return timeOfDay(trimmed)
	case "dateTime":
		if day, time, ok := strings.Cut(strings.Replace(trimmed, " ", "T", 1), "T"); ok {
			return reshape(day, dateForms) + "T" + timeOfDay(time)
		}
	case "duration":
		return duration(trimmed)
	}
	return s
}

// number drops the commas and parentheses of May 1999, §3.3.1.1: (100,000) is -100000.
func number(s string) string {
	if len(s) > 2 && s[0] == '(' && s[len(s)-1] == ')' {
		s = "-" + s[1:len(s)-1]
	}
	whole, _, _ := strings.Cut(s, ".")
	for _, group := range strings.Split(whole, ",")[1:] {
		if len(group) != 3 {
			return s
		}
	}
	return strings.ReplaceAll(whole, ",", "") + s[len(whole):]
}

// In these forms, a 9 stands for any digit.
var (
	dateForms = table{{"99999999", "9999-99-99"}, {"--9999", "--99-99"}, {"-9999", "--99-99"}}
	timeForms = table{{"999999", "99:99:99"}, {"9999", "99:99:00"}, {"99:99", "99:99:00"}}
	zoneForms = table{{"9999", "99:99"}, {"99", "99:00"}}
	dateTypes = table{{"9999", "gYear"}, {"9999-99", "gYearMonth"}, {"--99", "gMonth"}, {"--99-99", "gMonthDay"}, {"---99", "gDay"}}
)

func shape(s string) string {
	return strings.Map(func(r rune) rune {
		if '0' <= r && r <= '9' {
			return '9'
		}
		return r
	}, s)
}

// reshape moves the digits of s into the form that forms gives for its own.
func reshape(s string, forms table) string {
	form := []byte(forms.of(shape(s)))
	if len(form) == 0 {
		return s
	}
	digits := strings.NewReplacer("-", "", ":", "").Replace(s)
	for i, c := range form {
		if c == '9' {
			form[i], digits = digits[0], digits[1:]
		}
	}
	return string(form)
}

// truncatedDate returns the type for a restriction of the drafts' date that has
// only truncated forms, such as --0704, and otherwise "". The first decides.
func truncatedDate(facets []*facet) (typeName string) {
	for _, f := range facets {
		form := ""
		switch f.Kind {
		case builtin.Enumeration:
			form = shape(reshape(f.Value, dateForms))
		case builtin.Pattern:
			form = withDigits(f.Value)
		}
		if form == "9999-99-99" {
			return ""
		}
		if f.Kind == builtin.Enumeration || isTimeFormat(dateTypes.of(form), f.Value) {
			typeName = cmp.Or(typeName, dateTypes.of(form))
		}
	}
	return typeName
}

// timeOfDay rewrites hhmmss.sss-hhmm.
func timeOfDay(s string) string {
	zone := ""
	if i := strings.IndexAny(s, "Z+-"); i >= 0 {
		s, zone = s[:i], s[i:i+1]+reshape(s[i+1:], zoneForms)
	}
	whole, _, _ := strings.Cut(s, ".")
	return reshape(whole, timeForms) + s[len(whole):] + zone
}

// duration rewrites the ±CCYYMMDDThhmmss.sss of September 1999.
func duration(s string) string {
	digits := strings.TrimLeft(s, "+-")
	if !strings.HasPrefix(shape(digits), "99999999T999999") {
		return s
	}
	field := func(from, to int, unit string) string {
		n := strings.TrimLeft(digits[from:to], "0")
		switch {
		case n == "":
			return ""
		case n[0] == '.':
			return "0" + n + unit
		}
		return n + unit
	}
	fields := field(0, 4, "Y") + field(4, 6, "M") + field(6, 8, "D") + "T" + field(9, 11, "H") + field(11, 13, "M") + field(13, len(digits), "S")
	return strings.TrimPrefix(s[:len(s)-len(digits)], "+") + "P" + cmp.Or(strings.TrimSuffix(fields, "T"), "0D")
}
