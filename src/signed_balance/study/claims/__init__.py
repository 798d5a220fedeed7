"""The chapter's claims, and their verdicts."""
