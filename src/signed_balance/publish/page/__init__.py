"""report.html: one page, with everything inside it."""
