"""Meshes and hypergraphs: lists of elements, each of which joins all its vertices."""
