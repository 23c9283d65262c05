package nav_test

import (
	"fmt"
	"log"

	"bindery/loader"
	"bindery/nav"
)

func ExampleBuild() {
	site, err := loader.Load("../content-example", loader.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer site.Close()

	tree, err := nav.Build(site, nav.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if tree, err = tree.Select("catalytic-funding/planning"); err != nil {
		log.Fatal(err)
	}
	planning := tree.Sections[0].Children[0]
	for _, page := range planning.Children {
		fmt.Println(page.Title, page.Path)
	}
	// Output:
	// Budget catalytic-funding/planning/budget.md
	// Timeline catalytic-funding/planning/timeline.md
}
