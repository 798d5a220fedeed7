"""The Correlates of War data: sources, tables, yearly networks and borders."""
