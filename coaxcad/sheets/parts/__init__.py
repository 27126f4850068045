"""One file for each part's drawing."""
