"""Published bounds on the strong imbalance, which need no exact solver: IRSA's and the spectral ones."""
