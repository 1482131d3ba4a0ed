"""Sample words, and search for them with compiled kernels."""
