"""Tables, from text to rows, and their layouts: a list of edges, a matrix or a rectangle."""
