"""Both engines, their budgets and limits, supervision, and the check that they agree."""
