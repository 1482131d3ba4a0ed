"""From a result to text and figures."""
