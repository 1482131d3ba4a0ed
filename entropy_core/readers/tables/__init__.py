"""Formats of numbers in rows, and the way from rows to one column of values."""
