"""Commands from standard input."""
