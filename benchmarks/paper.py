"""The paper's tables at its own size, for the Paper page's overview: python -m benchmarks.paper

It writes entropy_core/studies/paper/agreement.csv.
"""

from entropy_core.studies.paper.exhibits import EXHIBITS
from entropy_core.studies.paper.printed_values import AGREEMENT, Recorded
from entropy_core.studies.paper.runs import SIZES, Lab
from entropy_core.support.progress import ignore_progress
from entropy_core.support.safe_text import as_csv


def recorded(table, row):
    numbers = (f"{each:z.4f}" for each in (row.printed, row.ours, row.tolerance))
    return Recorded(table, row.case, *numbers, "yes" if row.agrees else "no", row.remark)


if __name__ == "__main__":
    lab, tables = Lab(SIZES["paper"]), [name for name in EXHIBITS if name.startswith("table")]
    rows = [
        recorded(name, row)
        for name in tables
        for row in EXHIBITS[name].compute(lab, ignore_progress)
    ]
    AGREEMENT.write_text(as_csv([Recorded._fields, *rows]), encoding="utf-8")
