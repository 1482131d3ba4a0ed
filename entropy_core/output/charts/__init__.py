"""Plotly figures and small pictures, one module for each kind, in one style."""
