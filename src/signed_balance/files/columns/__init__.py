"""Stage 2: which columns hold the two ends, the weight and the time."""
