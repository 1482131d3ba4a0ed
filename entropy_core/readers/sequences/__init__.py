"""Formats of DNA and protein, one module each, and the letters and records that they share."""
