"""Waits that end on time."""
