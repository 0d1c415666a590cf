"""Vector's text log."""
