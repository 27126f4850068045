"""The whole instrument: its set of parts, where each goes, and whether they go together."""
