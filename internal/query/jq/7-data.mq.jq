# Tables, CSV, TSV and YAML.

def csv2table: to_text | _read_table(",");
def tsv2table: to_text | _read_table("\t");
def _separated($separator):
  if _holds_nodes and any(rows; true) then [rows | [_each | to_text]]
  elif _holds_nodes then to_array | map(to_text)
  end
  | _write_rows($separator);
def to_csv: _separated(",");
def to_tsv: _separated("\t");

def yaml_parse: to_text | _yaml_parse;
def yaml_stringify: _yaml;
def yaml_keys($prefix): _yaml_keys($prefix);
def yaml_keys: yaml_keys("");
def yaml_to_json: _spaced_json;
def yaml_to_markdown_table: _listing | _markdown;
