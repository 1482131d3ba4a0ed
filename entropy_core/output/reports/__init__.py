"""Whole documents: the printed summary, HTML pages, and lines that repeat a result."""
