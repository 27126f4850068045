"""Views, dimensions, sheets, lint, DXF and PDF. Knows nothing of coaxial lines, and needs no CAD kernel."""
