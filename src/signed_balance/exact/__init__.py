"""The exact solver. `solver.py` is the way in, and `proof.py` gives the order of its techniques."""
