"""Scores Tawami's tracing, fonts and morphing, and compares each figure with a table."""

import argparse
import os
import re
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import report
from comparison import complaints, judge
from contact_sheet import write_contact_sheet
from corpus import case_of, emptied, make_inputs, name_of
from kinds import KINDS
from places import ROOT, SCORES
from program import Failure, Program
from scoring import Result, score_case
from table import Table, read_table, write_table

# Runs empty parts of their output folder, so they only use one that has this file or is empty.
OUTPUT_MARK = ".tawami-scores"


def pattern(text: str) -> re.Pattern[str]:
    try:
        return re.compile(text)
    except re.error as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser("tests/scores/run", description=__doc__, allow_abbrev=False)
    add = parser.add_argument
    add("--only", type=pattern, default="", metavar="PATTERN",
        help="score the inputs whose names hold this regular expression")
    add("--update", action="store_true", help="write this run's figures into the table")
    add("--folder", type=Path, metavar="DIR", help="score this folder, not the project's corpus")
    add("--kind", choices=KINDS, help="take the inputs in --folder for this kind")
    add("--table", type=Path, metavar="FILE", help="compare with this table")
    add("--program", type=Path, default=ROOT / "build/bin/tawami", metavar="PATH",
        help="score this program, and build nothing")
    add("--out", type=Path, default=ROOT / "build/scores", metavar="DIR",
        help="where the corpus, the results and the contact sheet go (build/scores)")
    add("--figures", action="store_true", help="list the figures with their margins")
    options = parser.parse_args()
    if not options.folder:
        options.table = options.table or SCORES / "table.tsv"
    if options.kind and not options.folder:
        parser.error("--kind needs --folder; use --only for a part of the corpus")
    if options.update and not options.table:
        parser.error("--update with --folder needs --table")
    return options


def claim_output(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    if not (folder / OUTPUT_MARK).exists() and any(folder.iterdir()):
        raise Failure(f"{folder} holds other files; give --out a new folder")
    (folder / OUTPUT_MARK).touch()


def score_inputs(options: argparse.Namespace) -> list[Result]:
    if not (options.program.is_file() and os.access(options.program, os.X_OK)):
        raise Failure(f"{options.program} is not a program")
    program = Program(options.program.absolute())
    out: Path = options.out.resolve()
    folder: Path = (options.folder or out / "corpus").resolve()
    claim_output(out)
    with ProcessPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        if not options.folder:
            list(pool.map(partial(make_inputs, corpus=emptied(folder), program=program), KINDS))
        files = [file for file in sorted(folder.rglob("*"))
                 if options.only.search(name_of(file, folder))]
        # Neighbours share a truth, which a process then reads only once.
        found = pool.map(partial(case_of, folder=folder, only_kind=options.kind), files,
                         chunksize=32)
        cases = [case for case in found if case]
        if not cases:
            raise Failure(f"no input with a truth was found in {folder}")
        score = partial(score_case, program=program, results=emptied(out / "results"))
        return list(pool.map(score, cases))


def run(options: argparse.Namespace) -> bool:
    """Returns whether all is well."""
    is_new = not options.table or options.update and not options.table.exists()
    table = {} if is_new else read_table(options.table)
    selected = {name: row for name, row in table.items() if options.only.search(name)}
    expected = None if is_new else selected

    results = score_inputs(options)
    verdicts = [judge(result, expected) for result in results]
    measured: Table = {result.case.name: result.values for result in results if not result.failure}
    write_table(options.out / "figures.tsv", measured)
    first_page = write_contact_sheet(verdicts, emptied(options.out / "contact-sheet"))

    report.print_summary(verdicts)
    failures = list(complaints(verdicts, expected))
    if options.update:
        broken = {result.case.name: result.failure for result in results if result.failure}
        kept = {name: row for name, row in table.items() if name not in selected or name in broken}
        write_table(options.table, kept | measured)
        report.print_list(f"Changed in {options.table}",
                          [line for line in failures if line.partition(": ")[0] not in broken])
        failures = [f"{name}: {failure}" for name, failure in broken.items()]
    else:
        report.print_gains(verdicts)
    report.print_list("FAILED", failures)
    print(f"\n{len(results)} inputs, {sum(map(len, measured.values()))} figures, "
          f"{len(failures)} failed. The contact sheet begins at {first_page}")
    return not failures


def main() -> None:
    options = parse_options()
    try:
        if options.figures:
            report.print_figures()
        elif not run(options):
            sys.exit(1)
    except (Failure, OSError) as error:
        sys.exit(f"scores: {error}")


if __name__ == "__main__":
    main()
