package flatzinc_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"regsat/flatzinc"
)

func Example() {
	const text = `var 1..3: x :: output_var;
var 1..3: y :: output_var;
constraint int_lt(x, y);
solve satisfy;`
	m, err := flatzinc.Read(strings.NewReader(text), "less.fzn")
	if err != nil {
		log.Fatal(err)
	}
	printer := flatzinc.NewPrinter(os.Stdout)
	for _, values := range [][]int64{{2, 2}, {2, 3}} {
		if err := m.Check(values); err != nil {
			fmt.Println("%", err)
		} else if err := printer.Solution(m, values); err != nil {
			log.Fatal(err)
		}
	}
	// Output:
	// % less.fzn:3:12: constraint int_lt(x,y) is false
	// x = 2;
	// y = 3;
	// ----------
}
