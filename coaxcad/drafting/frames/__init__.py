"""Understanding somebody's own DXF frame: its border, its title block and the places for each sheet's values."""
