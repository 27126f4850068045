"""Sizes that several parts share."""
