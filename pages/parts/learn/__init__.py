"""What the Learn page alone uses."""
