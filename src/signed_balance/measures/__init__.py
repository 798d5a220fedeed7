"""Triads, cycles, balance tests and switching."""
