"""Plays a log as the device's traffic."""
