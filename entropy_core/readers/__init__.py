"""From files, streams, NCBI and Python objects to a `SymbolSequence`."""
