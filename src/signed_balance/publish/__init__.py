"""What is made of the results for readers: figures, the page, LaTeX macros, provenance and archives."""
