"""Stage 3: from cells to names and weights."""
