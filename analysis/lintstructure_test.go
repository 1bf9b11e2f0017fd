package analysis_test

import (
	"context"
	"fmt"
	"log"

	"github.com/xsdc/xsdc/analysis"
)

func ExampleLintStructure() {
	schema := orderWith(`<xs:element ref="order"/>`)
	findings, err := analysis.LintStructure(context.Background(), schema)
	if err != nil {
		log.Fatal(err)
	}
	for _, d := range findings {
		fmt.Println(d.Message)
	}
	// Output: no finite document can have <order>: each one must contain another
}
