"""What the Paper page alone uses."""
