"""The paper's method: the censored fit, ℓ*, the histogram and the standard error."""
