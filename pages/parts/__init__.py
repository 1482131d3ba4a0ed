"""What the pages are made of. `shell` is the frame around them all."""

PAGES = ("explore", "convergence", "scan", "compare", "learn", "paper")
