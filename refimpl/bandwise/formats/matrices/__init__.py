"""Matrix formats, and matrices in memory."""
