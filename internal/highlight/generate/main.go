// Generate writes the archive of chroma's lexers that package highlight embeds.
package main

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"fmt"
	"log"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/alecthomas/chroma/v2/lexers"

	"bindery/internal/highlight/grammar"
)

func main() {
	if err := write("lexers.zip"); err != nil {
		log.Fatal(err)
	}
}

func write(name string) error {
	files, err := members()
	if err != nil {
		return err
	}
	var buffer bytes.Buffer
	archive := zip.NewWriter(&buffer)
	for _, member := range slices.Sorted(maps.Keys(files)) {
		w, err := archive.Create(member)
		if err != nil {
			return err
		}
		if _, err := w.Write(files[member]); err != nil {
			return err
		}
	}
	if err := archive.Close(); err != nil {
		return err
	}
	return os.WriteFile(name, buffer.Bytes(), 0o666)
}

// members returns the content of the archive by name.
func members() (map[string][]byte, error) {
	files := map[string][]byte{}
	var names []string
	for _, lexer := range lexers.GlobalLexerRegistry.Lexers {
		config := lexer.Config()
		names = append(append(names, config.Name), config.Aliases...)
		for _, glob := range config.Filenames {
			if name := strings.TrimPrefix(glob, "*."); !strings.ContainsAny(name, "*[") {
				names = append(names, name)
			}
		}
		// Raku's rules are rewritten by Go code as they run.
		if config.Name == "Raku" {
			lexer = lexers.Get("perl")
		}
		translated, err := translate(lexer)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", config.Name, err)
		}
		if files[memberName(config.Name)], err = json.Marshal(translated); err != nil {
			return nil, err
		}
	}
	index := map[string]string{}
	for _, name := range names {
		if lexer := lexers.Get(name); lexer != nil && index[strings.ToLower(name)] == "" {
			index[strings.ToLower(name)] = memberName(lexer.Config().Name)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(index)) {
		files[grammar.IndexName] = fmt.Appendf(files[grammar.IndexName], "%s\t%s\n", name, index[name])
	}
	return files, nil
}

func memberName(lexer string) string {
	return strings.ReplaceAll(strings.ToLower(lexer), "/", "-") + ".json"
}
