"""Results as rows and columns: CSV, bedGraph and tables for the screen."""
