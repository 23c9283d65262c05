package export_test

import (
	"fmt"
	"log"
	"os"

	"bindery/export"
	"bindery/loader"
	"bindery/nav"
	"bindery/transform"
)

func ExampleWrite() {
	site, err := loader.Load("../content-example", loader.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer site.Close()
	tree, err := nav.Build(site, nav.Options{})
	if err != nil {
		log.Fatal(err)
	}
	book, err := transform.Bind(site, tree, transform.Options{Include: []string{"catalytic-funding/planning"}})
	if err != nil {
		log.Fatal(err)
	}
	if err := export.Write(os.Stdout, book, export.Options{Format: export.LLMsTxt}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// # Small Grants Handbook
	//
	// > How the Alder Street Fund, an invented charity, gives small sums to neighbours with good ideas.
	//
	// ## Catalytic Funding
	//
	// - [Budget](https://handbook.example.org/catalytic-funding/planning/budget/): Count the cost of giving, too
	// - [Timeline](https://handbook.example.org/catalytic-funding/planning/timeline/): Twelve weeks from poster to payment
}

func ExampleBuild() {
	site, err := loader.Load("../content-example", loader.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer site.Close()
	dir, err := os.MkdirTemp("", "site")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)

	website, err := export.Build(site, export.BuildOptions{Dir: dir, Theme: "default"})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(website.Pages, "pages,", len(website.Warnings), "warnings")
	// Output: 16 pages, 0 warnings
}
