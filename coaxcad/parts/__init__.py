"""One file for each part: its sizes, tolerances and shape, as a frozen value. No CAD kernel."""
