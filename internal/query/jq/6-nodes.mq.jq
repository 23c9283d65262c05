# The functions of mq that read, change and make nodes.

def to_text: if _holds_nodes then _plain_text else tostring end;
def to_html: _html;
def to_string: if _is_node then _markdown else tostring end;
def to_number: to_text | tonumber;
def to_array: if type == "array" then . else [.] end;
def to_date($format): . / 1000 | strftime($format);
def to_date_iso8601: to_date("%Y-%m-%dT%H:%M:%SZ");
def to_md_name:
  if is_h then "h\(.level)"
  elif _is_node | not then null
  elif (.kind == "link" or .kind == "image") and _matches("\(.kind)_ref") then "\(.kind)_ref"
  else
    {
      item: "list", quote: "blockquote", strikethrough: "delete", rule: "horizontal_rule",
      html_inline: "html", footnote_def: "footnote", break_hard: "break", cell: "table_cell", row: "table_row"
    }[.kind] // .kind
  end;

def get_title: markdowns | .title | values;
def get_md_list_level: select(is_list) | _field("level") // 0;
def set_attr($name; $value): if _is_node then _set_selected($name; $value) end;
def set_md_check($checked): if _is("list") then .checked = $checked end;

# A string that is put into a node stays text, and a block gives up its content.
def _inlines: if _is_node then _inline_content elif type == "array" then map(_inlines[]) else [to_text] end;
def to_md_text: {kind: "text", value: to_text} | _node;
def to_h($level): {kind: "heading", $level, children: _inlines} | _node;
def to_em: {kind: "emphasis", children: _inlines} | _node;
def to_strong: {kind: "strong", children: _inlines} | _node;
def to_code($lang): {kind: "code", lang: ($lang // ""), text: to_text} | _node;
def to_code_inline: {kind: "code_inline", value: to_text} | _node;
def to_math: {kind: "math", value: to_text} | _node;
def to_math_inline: {kind: "math_inline", value: to_text} | _node;
def to_hr: {kind: "rule"} | _node;
def to_link($text; $title): {kind: "link", href: to_text, $title, children: ($text | _inlines)} | _node;
def to_image($alt; $title): {kind: "image", href: to_text, $title, children: ($alt | _inlines)} | _node;
def to_md_list($level): {kind: "item", $level, children: _inlines} | _node;
