# What the parser turns fields, indexes and ".." into. Each is jq's own on a
# value that is no node. A _target_ definition is used where a path is needed.

def _type: type;
def _has($key): has($key);
def _inside: if _is_node then .children end;
def _each: if _is_node and .children == null then empty else _inside[] end;
def _kind($kind): _paths_of_kind($kind) as $path | getpath($path);
def _descend:
  if _is_node then _kind("")
  else ., (if _type | . == "array" or . == "object" then .[] | _descend else empty end)
  end;

def _field($name): if _is_node and (_has($name) | not) then _attribute($name) else .[$name] end;
def _target_field($name): if _is_node then _stored_name($name) as $key | .[$key] else .[$name] end;
def _at($key):
  if _is_node | not then .[$key]
  elif $key | _type == "string" then _field($key)
  else .children[$key]
  end;
def _change($name; f):
  if _is_node then _set($name; first((_field($name) | f), null)) else .[$name] |= f end;
def _with_text: if _is_node then . + _fields end;
def _without_slices(f): (path(f) | _flatten_path) as $path | getpath($path);
