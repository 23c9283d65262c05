# The builtins of jq that see a node as its kind, its children or its text.
# They come last, so that the definitions above still get jq's own.

def to_md_table_row(values):
  {kind: "row", children: [values | to_array[] | {kind: "cell", children: _inlines}]} | _node;
def to_md_table_row: to_md_table_row(.);

def _length: length;
def _tostring: tostring;
def _tojson: tojson;
def _keys: keys;
def _to_entries: to_entries;
def _paths: paths;
def _tostream: tostream;
def _shown: if _is_node then _fields end;

def type: if _is_node then .kind else _type end;
def length: _inside | _length;
def tojson: _plain | _tojson;
def tostring: if _is_node then text elif _type | . == "array" or . == "object" then tojson else _tostring end;
def keys: _shown | _keys;
def keys_unsorted: keys;
def has($key): if $key | _type == "number" then _inside else _shown end | _has($key);
def to_entries: _shown | _to_entries;
def with_entries(f): to_entries | map(f) | from_entries;
def paths: _plain | _paths;
def paths(f): paths as $path | select(getpath($path) | f) | $path;
def leaf_paths: paths(scalars);
def tostream: _plain | _tostream;
def first: _at(0);
def last: _at(-1);
def nth($n): _at($n);
def map(f): [_each | f];
def any(f): any(_each; f);
def all(f): all(_each; f);
def recurse: _descend;
def walk(f):
  def w:
    if _is_node then (if .children then . + {children: [.children[] | w]} end)
    elif _type == "array" then map(w)
    elif _type == "object" then map_values(w)
    end
    | f;
  w;

# sub and gsub, where the replacement is a string with $1 or ${name} in it.
def _expand_sub($re; $text; $flags):
  . as $input
  | reduce match($re; $flags) as $match ({done: "", at: 0};
      {done: (.done + $input[.at:$match.offset] + ($text | _expand($match))), at: ($match.offset + $match.length)})
  | .done + $input[.at:];
def _expand_sub($re; $text): _expand_sub($re; $text; null);
def _expand_gsub($re; $text; $flags): _expand_sub($re; $text; $flags + "g");
def _expand_gsub($re; $text): _expand_sub($re; $text; "g");
