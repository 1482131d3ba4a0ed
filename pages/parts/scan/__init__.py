"""What the Scan page alone uses."""
