"""Choose the generated cases that are kept in the repository, and store them.

    python -m tests.reference.choose ../shared/reference/generated

It takes the fewest rows that between them run every branch that the whole set runs, give every
message, and hold every type of revetment in every edition, in assessment and in design.
"""

import sys
from pathlib import Path

import coverage

from tests.reference.cases import read_cases, store_choice

SETS = ("17", "19", "20", "fouten", "switches")


def features(case, tracer):
    tracer.erase()
    with tracer.collect():
        results = case.calculate()
    if case.differences(results):  # a warning that the original lost in its cross-section
        return set()
    data = tracer.get_data()
    found = {(file, arc) for file in data.measured_files() for arc in data.arcs(file)}
    found |= {message.code for result in results for message in result.messages}
    return found | {(r.edition, case.design, r.values.get("typesteenzetting")) for r in results}


def cover(candidates):
    covered = set()
    while candidates := [(case, rest) for case, has in candidates if (rest := has - covered)]:
        case, covered = max(candidates, key=lambda pair: len(pair[1]) / len(pair[0].expected))
        yield case


def main(folder):
    tracer = coverage.Coverage(data_file=None, config_file=False, branch=True)
    tracer.set_option("run:include", ["*/steentoets_core/*"])
    files = [path for name in SETS for path in sorted((folder / name).glob("*.xlsx"))]
    files += sorted((folder.parents[1] / "findings" / "engine" / "to-match").glob("*.xlsx"))
    cases = [case for path in files for case in read_cases(path)]
    chosen = sorted(cover([(c, features(c, tracer)) for c in cases]), key=lambda case: case.name)
    store_choice(chosen)
    print(len(chosen), "cross-sections,", sum(len(case.expected) for case in chosen), "rows")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
