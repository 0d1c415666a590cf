about: What --learn has found, as an argument file
language:
  comment: { line: "# " }
