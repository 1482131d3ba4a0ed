"""The size of the arrow over a named span, and how often the direction can be called."""
