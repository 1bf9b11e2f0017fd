package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/xsdc/xsdc/compile"
	"github.com/xsdc/xsdc/document"
)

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

// BenchmarkGrowth shows the cost of ten times the input.
func BenchmarkGrowth(b *testing.B) {
	const open = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">`
	repeat := func(n int, format string) string {
		var text strings.Builder
		for i := range n {
			fmt.Fprintf(&text, format, i)
		}
		return text.String()
	}
	const aType = `<xs:simpleType name="T%d"><xs:restriction base="xs:token">` +
		`<xs:pattern value="a+"/></xs:restriction></xs:simpleType>`
	for _, n := range []int{900, 9000} {
		includes := repeat(n, `<xs:include schemaLocation="%d.xsd"/>`)
		parts := map[string][]byte{"a.xsd": []byte(open + includes + "</xs:schema>")}
		for i := range n {
			parts[fmt.Sprintf("%d.xsd", i)] = fmt.Appendf(nil, open+aType+"</xs:schema>", i)
		}
		one := func(body string) map[string][]byte {
			return map[string][]byte{"a.xsd": []byte(open + body + "</xs:schema>")}
		}
		values := `<xs:simpleType name="T"><xs:restriction base="xs:token">` +
			repeat(50*n, `<xs:enumeration value="%d"/>`) + `</xs:restriction></xs:simpleType>`
		for name, overlay := range map[string]map[string][]byte{
			"files":        parts,
			"types":        one(repeat(10*n, aType)),
			"enumerations": one(values),
		} {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					if _, err := (&compile.Compiler{Overlay: overlay}).Files(b.Context(), "a.xsd"); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
		b.Run(fmt.Sprint("value/", n), func(b *testing.B) {
			all := load(b)
			listOfDoubles := all[len(all)-2].typ
			value := strings.Repeat("1.5 ", 100*n)
			for b.Loop() {
				_ = listOfDoubles.Validate(value)
			}
		})
	}
}

// BenchmarkDocumentGrowth is BenchmarkGrowth for structures and documents.
func BenchmarkDocumentGrowth(b *testing.B) {
	repeat := func(n int, format string) string {
		var text strings.Builder
		for i := range n {
			fmt.Fprintf(&text, format, i)
		}
		return text.String()
	}
	root := func(particles, constraints string) *compile.Compiler {
		text := `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="r"><xs:complexType><xs:sequence>` +
			particles + `</xs:sequence></xs:complexType>` + constraints + `</xs:element></xs:schema>`
		return &compile.Compiler{Structures: true, Overlay: map[string][]byte{"a.xsd": []byte(text)}}
	}
	const items = `<xs:element name="ref" type="xs:int" minOccurs="0" maxOccurs="unbounded"/>
		<xs:element name="key" type="xs:int" maxOccurs="unbounded"/>`
	const keys = `<xs:key name="K"><xs:selector xpath="key"/><xs:field xpath="."/></xs:key>
		<xs:keyref name="R" refer="K"><xs:selector xpath="ref"/><xs:field xpath="."/></xs:keyref>`
	for _, n := range []int{2000, 20_000} {
		b.Run(fmt.Sprint("particles/", n), func(b *testing.B) {
			c := root(repeat(n, `<xs:element name="e%d" minOccurs="0"/>`)+`<xs:any namespace="##other"/>`, "")
			b.ReportAllocs()
			for b.Loop() {
				if _, err := c.Files(b.Context(), "a.xsd"); err != nil {
					b.Fatal(err)
				}
			}
		})
		text := "<r>" + repeat(50*n, "<ref>%d</ref>\n") + repeat(50*n, "<key>%d</key>\n") + "</r>"
		for name, constraints := range map[string]string{"elements": "", "keys": keys} {
			b.Run(fmt.Sprint(name, "/", 50*n), func(b *testing.B) {
				result, _ := root(items, constraints).Files(b.Context(), "a.xsd")
				v := document.Validator{Schema: result.Structure}
				b.ReportAllocs()
				for b.Loop() {
					if err := v.Validate(b.Context(), "a.xml", strings.NewReader(text)); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
