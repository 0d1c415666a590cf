extends: html
extensions: [.xml, .arxml, .svg, .xhtml]
