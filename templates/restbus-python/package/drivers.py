"""How each python-can interface sends and receives."""
