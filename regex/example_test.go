package regex_test

import (
	"fmt"
	"log"

	"github.com/xsdc/xsdc/regex"
)

func Example() {
	re, err := regex.Compile(`[a-z-[aeiou]]+`)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(re.MatchString("rhythm"), re.MatchString("rhyme"), re.Mismatch("rhyme"))
	// Output: true false 4
}

func ExampleRegexp_Translate() {
	re, err := regex.Compile(`$[0-9]+|free`)
	if err != nil {
		log.Fatal(err)
	}
	for _, dialect := range []regex.Dialect{regex.Go, regex.ECMAScript, regex.PCRE} {
		fmt.Println(re.Translate(dialect))
	}
	// Output:
	// ^(?:\$[0-9]+|free)$ <nil>
	// ^(?:\$[0-9]+|free)$ <nil>
	// \A(?:\$[0-9]+|free)\z <nil>
}
