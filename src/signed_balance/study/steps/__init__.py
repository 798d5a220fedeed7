"""The functions that the rules call, a module for each stage."""
