__version__ = "0.2.0"
SCHEMA = 1  # of the JSON: it changes only with a migration for the files that users saved
