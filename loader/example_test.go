package loader_test

import (
	"fmt"
	"log"

	"bindery/loader"
)

func ExampleLoad() {
	site, err := loader.Load("../content-example", loader.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer site.Close()

	fmt.Println(site.Title, "at", site.BaseURL)
	for _, page := range site.Pages {
		if page.Title == "Timeline" {
			fmt.Println(page.Path, page.URL)
		}
	}
	// Output:
	// Small Grants Handbook at https://handbook.example.org
	// catalytic-funding/planning/timeline.md /catalytic-funding/planning/timeline/
	// gatherings/timeline.md /gatherings/timeline/
}
