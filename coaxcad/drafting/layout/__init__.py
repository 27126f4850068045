"""The frame, and where the views and tables go in it."""
