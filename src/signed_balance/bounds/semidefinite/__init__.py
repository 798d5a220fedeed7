"""Branch and bound on a semidefinite relaxation, for graphs on which the linear one is weak."""
