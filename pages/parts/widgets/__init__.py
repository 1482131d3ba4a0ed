"""Inputs, messages and charts that any page may use."""
