"""The order of a table's rows: its time columns, their stamps, its series and its gaps."""
