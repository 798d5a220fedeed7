"""Stage 4: from times to years, and from rows and spells to the rows of each year."""
