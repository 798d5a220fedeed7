"""config.yaml: what its keys may hold, and how it is read and checked."""
