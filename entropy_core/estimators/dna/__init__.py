"""What is told of DNA alone: its classes, the two sides of its origin, and other genomes."""
