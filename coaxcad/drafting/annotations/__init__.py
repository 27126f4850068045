"""Dimensions, callouts and balloons, placed clear of one another."""
