"""Widgets, state and caching that pages share."""

PAGES = ("explore", "convergence", "scan", "compare", "learn", "paper")
