"""One short file for each drawing: a list of its views, dimensions and notes."""
