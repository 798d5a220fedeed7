"""Reading and writing. `load.py` is the one way in, and a table goes through these stages:

1. Its format and layout are recognised: `recognise.py`, `formats/`, and for Python's objects `objects.py`.
2. Its columns are found, those of the time first: `columns.py`, with `edge_table.py` for a file and `frames.py` for a
   DataFrame. Years across the top are turned into a column.
3. Its cells are read: names in `names.py`, and weights in `recode.py`.
4. Its rows are sorted into years: `times.py` reads a time, and `slices.py` spreads a spell over its years.
5. Each year's rows are merged into a graph: `merge.py`.
"""
