"""Which files a config asks for, and where they go."""
