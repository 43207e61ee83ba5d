"""Edge lists and matrices laid out as tables."""
