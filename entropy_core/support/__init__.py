"""What every other part needs: compiling, threads and progress, limits, and safe text."""
