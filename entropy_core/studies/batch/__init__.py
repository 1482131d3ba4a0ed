"""Many files or records, each analysed into one row."""
