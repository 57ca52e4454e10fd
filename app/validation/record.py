"""Record the outside data sets' statistics, for the servers that lack the files.

HULLFORCE_SAMPLES=folder python -m app.validation.record
"""

import json
import sys

from app.settings import Settings
from app.validation.comparisons import Readings, comparisons, solve_and_read
from app.validation.data_set import RECORDED, DataSet


def main() -> None:
    samples, record = Settings().samples, {}
    for comparison in comparisons(samples):
        data_set = comparison.subject
        if not (isinstance(data_set, DataSet) and data_set.outside):
            continue
        if not comparison.parts:
            sys.exit(f"{data_set.file} is not in the folder that HULLFORCE_SAMPLES names.")
        readings: Readings = {}
        for case in {part.case for part in comparison.parts}:
            readings |= solve_and_read(case, samples)
        statistics = comparison.outcome(readings)["statistics"]
        record[data_set.key] = {name: round(value, 7) for name, value in statistics.items()}
    RECORDED.write_text(json.dumps(record, indent=2) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
