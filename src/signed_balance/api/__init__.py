"""Public functions that load their input, check their arguments, and call the methods that the study shares.

The study calls those methods directly, on graphs that it has already. So an edit to a reader reruns no proof.
"""
