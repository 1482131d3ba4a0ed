"""Estimates and the test in sliding windows."""

from entropy_core.studies.scan.result import Scan, Window
from entropy_core.studies.scan.scanning import scan

__all__ = ["Scan", "Window", "scan"]
