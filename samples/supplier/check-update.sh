#!/bin/sh
# A pipeline step: check-update.sh OLD NEW NODE. Writes out/changes.md, and fails if the update breaks the node.
set -e
gen -me "$3" -dbc "$2" --against "$1" -o out/changes.md -t diff -o out/changes.html -t diff
gen -me "$3" -dbc "$2" --against "$1"
