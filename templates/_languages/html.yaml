extensions: [.html, .htm]
escape: &entities
  "&": "&amp;"
  "<": "&lt;"
  ">": "&gt;"
  '"': "&quot;"
  "'": "&#39;"
  '[\0-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]': "\uFFFD"
string: { replace: *entities }
comment: { open: "<!-- ", line: "     ", close: " -->", replace: { "-(?=-)": "- " } }
