"""The design file: its schema and units, and reading and writing it."""
