package transform_test

import (
	"fmt"
	"log"

	"bindery/loader"
	"bindery/nav"
	"bindery/transform"
)

func ExampleBind() {
	site, err := loader.Load("../content-example", loader.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer site.Close()
	tree, err := nav.Build(site, nav.Options{})
	if err != nil {
		log.Fatal(err)
	}

	// The checklist of one page, which an include draws from the site's data.
	book, err := transform.Bind(site, tree, transform.Options{
		Include: []string{"**/application-form.md"},
		Select:  []string{"- [?] idea"},
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, chapter := range book.Chapters {
		fmt.Println(chapter.Markdown)
	}
	// Output:
	// # Catalytic Funding
	// ## Choosing
	// ### Application Form
	//
	// * [x] **The idea**: What will happen, where and when, in 150 words or fewer.
}
