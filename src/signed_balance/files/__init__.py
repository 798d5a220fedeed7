"""Reading and writing of files. All reading of networks goes through `load.py`.

A format's reader, in `formats/`, gives the rows of an input as `Edges`. For a table it leaves that to `tables/`.
`slices.py` then sorts the rows into years, and `merge.py` makes a graph of each.
"""
