"""A finished study in Python: `open_study`, its scenarios, and maps of their blocs."""
