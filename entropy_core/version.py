__version__ = "0.3.0"
SCHEMA = 1  # of the JSON: it changes only with a migration for the files that users saved
