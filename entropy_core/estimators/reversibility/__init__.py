"""The test for an arrow of time, and the words that drive it."""
