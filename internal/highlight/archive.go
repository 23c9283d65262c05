package highlight

import (
	"archive/zip"
	_ "embed"
	"encoding/json"
	"io"
	"strings"
	"sync"

	"bindery/internal/highlight/grammar"
)

//go:embed lexers.zip
var archive string

// aliases are the names that Rouge and GitHub know and chroma does not, or
// takes for another language.
const aliases = `text=plaintext txt=plaintext conf=ini config=ini configuration=ini
	terminal=console shell_session=console shellsession=console shell-session=console
	batchfile=bat common_lisp=cl coffee-script=coffee obj_c=objc objective_c=objc
	objective_cpp=objc objcpp=objc objc++=objc json-doc=json jsonc=json json5=json
	eruby=erb rhtml=erb irb=ruby pry=ruby mustache=handlebars gnumake=make
	microsoftshell=powershell msshell=powershell vimscript=vim visualbasic=vb.net
	vb=vb.net unit-file=systemd plsql=sql hql=sql cuda=cpp plist=xml cfscript=cfstatement
	literate_haskell=haskell lhs=haskell nixos=nix postscr=postscript wl=mathematica
	behat=gherkin pyx=cython udiff=diff patch=diff liquid=jinja less=scss`

// languages loads a language's lexer when it is first asked for.
var languages = sync.OnceValue(func() map[string]func() *lexer {
	files := must(zip.NewReader(strings.NewReader(archive), int64(len(archive)))).File
	members := make(map[string]func() *lexer, len(files))
	var index string
	for _, file := range files {
		if file.Name == grammar.IndexName {
			index = string(read(file))
			continue
		}
		members[file.Name] = sync.OnceValue(func() *lexer {
			var rules grammar.Lexer
			return newLexer(must(&rules, json.Unmarshal(read(file), &rules)))
		})
	}
	byName := make(map[string]func() *lexer, strings.Count(index, "\n"))
	for line := range strings.Lines(index) {
		name, member, _ := strings.Cut(strings.TrimSuffix(line, "\n"), "\t")
		byName[name] = members[member]
	}
	for pair := range strings.FieldsSeq(aliases) {
		alias, name, _ := strings.Cut(pair, "=")
		byName[alias] = byName[name]
	}
	return byName
})

// lexerFor ignores options, as in "console?lang=go" and "rust,ignore".
func lexerFor(language string) *lexer {
	if end := strings.IndexAny(language, "?,"); end >= 0 {
		language = language[:end]
	}
	if language == "" {
		return nil
	}
	if load := languages()[strings.ToLower(language)]; load != nil {
		return load()
	}
	return nil
}

func read(file *zip.File) []byte {
	r := must(file.Open())
	defer r.Close()
	return must(io.ReadAll(r))
}

// must is for faults of the archive, which is part of the program.
func must[T any](value T, err error) T {
	if err != nil {
		panic("highlight: lexers.zip is damaged: " + err.Error())
	}
	return value
}
