"""Formats made for graphs."""
