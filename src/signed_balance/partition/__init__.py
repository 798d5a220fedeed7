"""Methods that return a partition."""
