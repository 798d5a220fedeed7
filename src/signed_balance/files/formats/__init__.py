"""Stage 1: which format an input has, and a reader for each."""
