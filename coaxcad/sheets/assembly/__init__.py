"""The views, tables and steps of the assembly drawing."""
