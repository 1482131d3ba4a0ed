"""Estimates and the test in sliding windows."""
