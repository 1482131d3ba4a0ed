"""The paper's figures and tables, computed afresh."""
