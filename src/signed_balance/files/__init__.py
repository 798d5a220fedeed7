"""Reading and writing signed graphs and tables."""
