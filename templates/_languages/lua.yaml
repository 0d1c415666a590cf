reserved:
  - and|break|do|else|elseif|end|false|for|function|goto|if|in|local|nil|not|or|repeat|return|then|true|until|while
literals: { lowest: "({} - 1)" }
# A payload is a string.
operators:
  byte: "{a}:byte({b} + 1)"
  bitXor: "{a} ~ {b}"
  ne: "{a} ~= {b}"
  not: "not {a}"
  and: "{a} and {b}"
  or: "{a} or {b}"
  choose: "{a} and {b} or {c}"
string:
  replace: { '["\\]': '\$&' }
  encode: { characters: "[^ -~]", as: '\{decimal}' }
comment: { line: "-- " }
