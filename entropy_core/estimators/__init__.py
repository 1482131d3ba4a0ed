"""From a sequence and its recurrence times to numbers."""
