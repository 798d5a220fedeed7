"""The one reader of tables, whether they come from text, Excel, Stata or pandas.

Each becomes a `Table`. `infer.py` works out a `Reading` of it, and `apply.py` gives the edges by that reading.
Neither changes the table.
"""
