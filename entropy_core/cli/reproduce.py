"""``timearrow reproduce``"""

import argparse
import sys
from pathlib import Path

from entropy_core.cli.terminal import progress_line
from entropy_core.errors import check_choice, writing
from entropy_core.output.reports import paper_pages
from entropy_core.studies.paper.exhibits import EXHIBITS
from entropy_core.studies.paper.runs import SIZES, Lab


def add_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    about = "quick takes about a minute, paper several (default: quick)"
    add("--size", choices=["quick", "paper"], default="quick", help=about)
    add("--only", nargs="+", metavar="NAME", help="figure-4 to figure-14, table-1 to table-6")
    add("--seed", type=int, default=0, metavar="N", help="default: 0")
    add("--output", "-o", type=Path, default="reproduction", help="a folder (default: %(default)s)")


def run(options: argparse.Namespace) -> int:
    from plotly.offline import get_plotlyjs  # here, as it is slow to import

    names = options.only or list(EXHIBITS)
    for name in names:
        check_choice("--only", name, EXHIBITS)
    lab = Lab(SIZES[options.size], options.seed)
    introduction = f"In nats per symbol, from seed {options.seed}. {lab.size.description}"

    def write(name: str, text: str, encoding: str = "utf-8") -> None:
        with writing(options.output / name):
            options.output.mkdir(parents=True, exist_ok=True)
            (options.output / name).write_text(text, encoding)

    write(paper_pages.PLOTLY_FILE, get_plotlyjs())
    print(introduction)
    sections = []
    for number, name in enumerate(names, 1):
        exhibit = EXHIBITS[name]
        print(f"[{number}/{len(names)}] {exhibit.heading}", file=sys.stderr)
        with progress_line(name) as progress:
            content = exhibit.compute(lab, progress)
        sections.append(paper_pages.exhibit_html(exhibit, content))
        write(f"{name}.html", paper_pages.exhibits_page(introduction, sections[-1:]))
        write(
            f"{name}.csv", paper_pages.exhibit_csv(content), "utf-8-sig"
        )  # marked, for spreadsheets
        if rows := paper_pages.split_content(content)[1]:
            print(f"\n{exhibit.heading}\n{paper_pages.table_text(rows)}", flush=True)
    write("index.html", paper_pages.exhibits_page(introduction, sections))
    print(f"\nOpen {options.output / 'index.html'}", file=sys.stderr)
    return 0
