"""A file's bytes, whatever its format: compression, archives, encodings, refused kinds."""
