"""Making a package, keeping it up to date, and comparing two."""
