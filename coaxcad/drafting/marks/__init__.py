"""What is put on paper: lines, fills, text and tables."""
