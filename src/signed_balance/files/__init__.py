"""Reading and writing. `load.py` is the one way in, and a table passes five stages.

They are `formats/`, `columns/`, `cells/`, `years/` and `merge.py`. The other modules here serve them all.
"""
