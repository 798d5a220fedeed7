"""The analysis: its settings, the steps from the sources to the tables, and the chapter's claims."""
