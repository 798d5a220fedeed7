"""From a scenario to its yearly networks. A pair's weight is the sum of its layers, and a panel has only tables.

1. The sources give their layers in `cow/layers.py`. Under `multilateral: shared`, each treaty is then divided.
2. The user's tables are read in `tables.py`, and `state_codes.py` makes a layer of each.
3. `window.py` takes the mean over some years, and `selection.py` keeps the scenario's `states`.
4. `dropping.py` finds the parts that the scenario's `drop` removes.
5. `sums.py` writes the parts as ties.csv, and their sums as edges.csv.
"""
