"""Public functions that read their input, check their arguments, and hand on to the methods that the study shares.

The study calls the functions under them, on graphs that it has already. So an edit to a reader reruns no proof.
"""
