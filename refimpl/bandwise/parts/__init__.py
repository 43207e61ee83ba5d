"""What several algorithms share: constructions, tournaments, tabu lists."""
