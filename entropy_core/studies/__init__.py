"""Work made of many analyses. It returns plain data, which `output` shows."""
