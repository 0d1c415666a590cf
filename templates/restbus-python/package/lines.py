"""Lines of text in any usual encoding."""
