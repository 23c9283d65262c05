# The nodes of one kind, from the input down.

def headings: _kind("heading");
def paragraphs: _kind("paragraph");
def codeblocks: _kind("code");
def code: codeblocks;
def links: _kind("link");
def images: _kind("image");
def items: _kind("item");
def lists: _kind("list");
def tables: _kind("table");
def blockquotes: _kind("quote");
def footnotes: _kind("footnote_def");
def rows: _kind("row");
def cells: _kind("cell");
def headers: tables | .children[0] | _each;
def h1: headings | select(.level == 1);
def h2: headings | select(.level == 2);
def h3: headings | select(.level == 3);
def h4: headings | select(.level == 4);
def h5: headings | select(.level == 5);
def h6: headings | select(.level == 6);

def text: if _is_node then _field("text") elif _holds_nodes then map(text) | add else tostring end;
def anchor: if _is_node then _field("anchor") // (text | _anchor) else _anchor end;
def toc: [headings | {level, text: text, anchor: anchor}];
def frontmatter: if _is_node and .kind != "root" then _file_matter else .frontmatter end;
def node($object): $object | _node;
def input_filename: page.path;
def __FILE__: input_filename;

# E:first, E:last, E:nth(k), E:lang(x) and E:text(x).
def _or_null(f): first(f, null);
def _target_or_null(f): f;
def _pseudo_first(f): first(f);
def _pseudo_nth($k; f):
  (if $k < 0 then $k + ([f] | length) else $k end) as $i
  | if $i < 0 then empty else nth($i; f) end;
def _pseudo_last(f): _pseudo_nth(-1; f);
def _pseudo_lang($lang): select(.lang == $lang or _field("language") == $lang);
def _pseudo_text($text): select(_field("text") == $text);
