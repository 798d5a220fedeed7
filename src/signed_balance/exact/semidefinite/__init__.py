"""Branch and bound on a semidefinite relaxation, for graphs on which the linear one is weak.

A fixed rank gains nothing, and nor do inequalities on more than nine nodes. This bound does not pay in the temporal
windows, or where the linear one is already close.
"""
