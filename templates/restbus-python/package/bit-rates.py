"""What each python-can interface needs to run at a bit rate."""
