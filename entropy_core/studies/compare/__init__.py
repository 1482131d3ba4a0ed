"""Several sequences side by side, and Markov controls for them."""
