extensions: [.csv]
# The apostrophe keeps a spreadsheet from running the text as a formula.
string: { replace: { '"': '""', '^(?=\s*[=+\-@]|[\t\r])': "'" } }
