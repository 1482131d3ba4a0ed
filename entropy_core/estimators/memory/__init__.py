"""Models of a source's memory, the choice between them, and the best estimate."""
