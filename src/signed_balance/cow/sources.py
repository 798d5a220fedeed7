"""The one table of input files: where each comes from, and how to know it."""

from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

BORDER_YEARS = (1886, 2019)
DEMO_YEARS = (1931, 2010)
FIRST_YEAR = 1816
LAST_ALLIANCE_YEAR = 2012
LAST_DISPUTE_YEAR = {"4.01": 2010, "4.3": 2010, "5.0": 2014}


class Source(NamedTuple):
    """`kind` says how to parse `file`, and `fingerprint` what must come out (see tables.fingerprint).

    `official` and `copies` are addresses of the file itself or of the zip called `zip`, which holds it.
    """

    title: str
    kind: str
    file: str
    fingerprint: str
    citation: str
    official: str | None
    copies: tuple[str, ...]
    zip: str | None = None

    @property
    def names(self) -> list[str]:
        return [self.file, self.zip] if self.zip else [self.file]

    def placed_in(self, folder: Path) -> Path | None:
        return next((folder / name for name in self.names if (folder / name).is_file()), None)


_COW = "https://correlatesofwar.org/wp-content/uploads/"
_MID5 = "MID-5-Data-and-Supporting-Materials.zip"


def _copy(repository: str, commit: str, path: str) -> str:
    return f"https://raw.githubusercontent.com/{repository}/{commit}/{quote(path)}"


def _mid(part: str, version: str, fingerprint: str) -> Source:
    title = f"Militarized Interstate Disputes {version}, {'disputes' if part == 'A' else 'participants'}"
    kind, file = f"mid{part.lower()}", f"MID{part}{'_' if version == '4.01' else ' '}{version}.csv"
    copies = {
        "4.01": [
            ("brentonk/crpn", "c4edafa1175b2063ae183a9d8d3db9663dca088d", f"data/{file}"),
            ("michaeloverman/AlliesGraph", "c54229a0a3137e793d6e30e87c15f2db3b5ef7fe", f"data/{file}"),
        ],
        "4.3": [("Chris-FSU/Trade.War", "87e59f37673b29b98f03917b280c6216d548aaed", f"data/cow/{file}")],
        "5.0": [
            (
                "Abhijeet-Singh-MUN/Data-Visualization-Satellite-Conflict-Analysis",
                "f7a88fdd08cd7e57dc1ef07171a9c6bc81f2c663",
                _MID5,
            )
        ],
    }
    addresses = tuple(_copy(*copy) for copy in copies[version])
    if version == "5.0":
        return Source(title, kind, file, fingerprint, "mid5", _COW + _MID5, addresses, _MID5)
    # CoW's own address for version 4 has served later revisions since, so none is listed.
    return Source(title, kind, file, fingerprint, "mid4", None, addresses)


SOURCES = {
    "alliances": Source(
        "Formal Alliances 4.1",
        "alliances",
        "alliance_v4.1_by_dyad.csv",
        "018742d29870136bfdd40813265415c5",
        "alliances",
        _COW + "version4.1_csv.zip",
        (
            _copy(
                "snareddygrid/CorrelatesOfWar_P1",
                "03eac993f05baf1d2910630d7389583d764b1d46",
                "Datasets/alliance_v4.1_by_dyad.csv",
            ),
        ),
        "version4.1_csv.zip",
    ),
    "mida_4.01": _mid("A", "4.01", "6660e9a62429d40bac4ecddc4ce8dca6"),
    "midb_4.01": _mid("B", "4.01", "5fc476b1e88ed3b133679a033a0aebc1"),
    "mida_4.3": _mid("A", "4.3", "b92f5554b9ba84ad52537ec0a2badf05"),
    "midb_4.3": _mid("B", "4.3", "2862c260af0648db61a9a1de01fee88a"),
    "mida_5.0": _mid("A", "5.0", "b4f48fa002c4b647ce81aba2690c6a3e"),
    "midb_5.0": _mid("B", "5.0", "ec79ef2da41fb250d5eb400a420e0a62"),
    "states": Source(
        "State System Membership 2016",
        "states",
        "states2016.csv",
        "1a4e02814f010de99c2c6660131fc46e",
        "states",
        _COW + "states2016.csv",
        (
            _copy(
                "jenna-jordan/correlates-of-war_dbt",
                "135ba3a7f2800063b958dd6581ac5f2055d99b3a",
                "duckdb/data/states2016.csv",
            ),
        ),
    ),
    # Released inside the R package cshapes 2.0. The GeoJSON on the CShapes site has other state codes.
    "borders": Source(
        "CShapes 2.0 with CoW codes (from the R package cshapes)",
        "borders",
        "cshapes_2_cow.topojson.xz",
        "be5c9e9b43993119bed77bcd65e3ab8a",
        "cshapes",
        None,
        (_copy("cran/cshapes", "54840534d9a82cfd01caf1021f85933e701e8318", "inst/extdata/cshapes_2_cow.topojson.xz"),),
    ),
}
