"""What is done with measured values, whichever file they came from."""
