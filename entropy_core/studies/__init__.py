"""Work made of many analyses."""
