# Sections, and the scopes of "A > B". As a target, a section is a slice of the
# blocks that hold it.

def sections: _sections(null);
def sections($level): _sections($level);
def section($title): _sections($title | tostring);
def _scopes(f): _scopes_of([f]);

def _target_sections($which): _section_paths($which) as $path | getpath($path);
def _target_sections: _target_sections(null);
def _target_section($title): _target_sections($title | tostring);
def _target_scopes(f): _scope_paths([path(f) as $path | [$path, getpath($path)]]) as $path | getpath($path);
def _target_children: if _type == "array" and _holds_nodes then . else .children end;
def _on_section(f):
  if _type == "array" and _holds_nodes then
    {kind: "section", children: .} | _node | f
    | if _is_node then _blocks elif _type != "array" then [.] end
  else f
  end;
