"""dyad_years.csv.gz: a row for each pair of states and year, saying whether the two share a bloc."""

import gzip

import numpy as np

from signed_balance.files.write import csv_text, writing
from signed_balance.study.progress import each_year
from signed_balance.study.results import Results

_COMPRESSION = 6  # of gzip's 9 levels; the highest takes several times as long, for much the same size


def tabulate(results: Results, table: str) -> None:
    """Write dyad_years.csv.gz.

    The rows are written year by year, as there are about a million. The gzip header holds no date and no name.
    """
    states = results.table("state_years")
    blocs = [column for column in states if column.startswith("bloc_")]
    header = ["year", "ccode1", "ccode2", *(column.replace("bloc_", "same_", 1) for column in blocs), "both_tied"]
    with writing(table) as file, gzip.GzipFile("", "wb", _COMPRESSION, file, mtime=0) as packed:
        packed.write(csv_text([header]).encode())
        for year, rows in each_year(dict(iter(states[states["in_system"] == 1].groupby("year")))):
            first, second = np.triu_indices(len(rows), 1)  # the states are in the order of their codes
            codes, bloc = rows["ccode"].to_numpy(), rows[blocs].to_numpy(float)
            tied = rows["bloc_weak"].notna().to_numpy()  # one with no ties has NaN, which equals nothing
            same = np.column_stack([bloc[first] == bloc[second], tied[first] & tied[second]]).astype(int).tolist()
            pairs = zip(codes[first], codes[second], same, strict=True)
            packed.write(csv_text((year, a, b, *flags) for a, b, flags in pairs).encode())
