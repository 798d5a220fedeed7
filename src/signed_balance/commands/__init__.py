"""The arguments of `signed-balance`, and what each command does."""
