"""A projection as it is drawn: scaled, hatched and broken."""
