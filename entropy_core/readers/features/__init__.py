"""Features such as genes: their files and tables, and reading only those or only the rest."""
