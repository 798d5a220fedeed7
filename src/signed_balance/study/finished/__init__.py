"""The results of a run that has ended, as `why` and `open_study` ask about them.

`folder.py` reads the files and refuses outdated ones, `scenario.py` opens one scenario, and `what_if.py`
changes its ties.
"""
