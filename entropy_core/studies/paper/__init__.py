"""The paper's figures and tables, computed afresh."""

from entropy_core.studies.paper.exhibits import EXHIBITS, Exhibit
from entropy_core.studies.paper.runs import SIZES, Lab

__all__ = ["EXHIBITS", "SIZES", "Exhibit", "Lab"]
