"""Formulas on plain numbers. Sizes are in mm, frequencies in MHz; all else is SI."""
