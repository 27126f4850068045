"""Materials, stock, jacks, fasteners and fits: data files and their typed readers."""
