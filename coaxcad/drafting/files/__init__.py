"""DXF and PDF."""
