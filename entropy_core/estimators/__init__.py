"""From recurrence times to estimates."""
