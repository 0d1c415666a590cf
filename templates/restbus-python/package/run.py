"""One run from a shell, to its exit code."""
