"""A user's own methods: a function, an `Algorithm` or a command, each run in a fresh process."""
