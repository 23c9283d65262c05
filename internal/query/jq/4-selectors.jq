# The selectors of mq, such as .h(2) and .link.url, and its logic around them.

def _selector($name):
  if _holds_nodes then _paths_of_selector($name) as $path | getpath($path) else .[$name] end;
def _pseudo_h(level): select(.level == level);
def _pseudo_code(lang): _pseudo_lang(lang);
def _pseudo_list(index): select(_field("index") == index);
def _pseudo_texts: .;
def _attribute_of(nodes; $name):
  if _holds_nodes then nodes | _selected_attribute($name) | values else nodes | _field($name) end;
def _target_attribute_of(nodes; $name): nodes | _target_field($name);

# .[row][column] is a cell where there is a table, and else a child's child.
def _cells($row; $column):
  def step($i): if $i == null then _each else _at($i) end;
  if _is_node and any(tables; true) then tables | step($row) | values | step($column) | values
  else step($row) | step($column)
  end;

# A selector that finds nothing is false.
def not(f): any(f; .) | not;
def _and(a; b): any(a; .) and any(b; .);
def _or(a; b): any(a; .) or any(b; .);
def self: .;

# A leading select(...) meets a document's blocks, and its lists item by item.
def _tested_selector($name): if _is_node then select(_matches($name)) else .[$name] end;
def _by_item: _blocks[] | if .kind == "list" then items end;
def _select_blocks(f): if _is_node then _by_item | select(any(f; .)) else select(f) end;
def _select_anywhere(f):
  def search:
    if .kind != "list" and any(f; .)
    then ., (select(.kind == "item") | _each | select(.kind == "list") | search)
    else _each | search
    end;
  if _is_node then _blocks[] | search else select(f) end;
