// Bench compares xsdc's speed with that of Xerces-J on values, and of xmllint on
// schemas, and prints the tables of docs/performance.md. It needs java, xmllint
// and GNU time.
//
//	go run ./tools/bench -schemas DIR
package main

import (
	"flag"
	"io"
	"log"
	"math"
	"os"
)

func main() {
	schemas := flag.String("schemas", "",
		"the folder that has the schemas, at any depth; without it, only values are compared")
	jar := flag.String("xerces", "/usr/share/java/xercesImpl.jar",
		"Xerces-J's jar file; if empty, only schemas are compared")
	flag.Parse()
	if err := run(os.Stdout, *jar, *schemas, flag.Args()); err != nil {
		log.Fatal(err)
	}
}

func run(out io.Writer, jar, folder string, names []string) error {
	scratch, err := os.MkdirTemp("", "xsdc-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	if jar != "" {
		if err := compareValues(out, jar, scratch); err != nil {
			return err
		}
	}
	if folder == "" {
		return nil
	}
	if len(names) == 0 {
		names = usualSchemas
	}
	return compareSchemas(out, folder, names, scratch)
}

func geometricMean(numbers []float64) float64 {
	sum := 0.0
	for _, n := range numbers {
		sum += math.Log(n)
	}
	return math.Exp(sum / float64(len(numbers)))
}
