"""The one table of inputs: where each file comes from, how to know it, and how its rows become ties.

One more source of alliances or disputes is an entry in ALLIANCES or DISPUTES, and a function in spells.py.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

from signed_balance.cow.columns import CODE, DAY, FLAG, MONTH, YEAR, Column
from signed_balance.cow.spells import (
    SUPPLIERS,
    Rules,
    Spell,
    Tables,
    atop_treaties,
    coalitions,
    cow_treaties,
    dyadic_conflicts,
    mid_conflicts,
    patrons,
)

BORDER_YEARS = (1886, 2019)
DEMO_YEARS = (1931, 2010)
FIRST_YEAR = 1816


class Source(NamedTuple):
    """An input file: where to get it, what to read of it, and how to verify it.

    `columns` says what to read of `file` (None for the borders), and `fingerprint` what must come out.

    `official` and `copies` are addresses of the file itself or of the zip called `zip`, which holds it.
    """

    title: str
    columns: Mapping[str, Column] | None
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


class DataSet(NamedTuple):
    """A data set: its files, and the function that turns their rows into spells.

    `spells` is given the rows of the `files`, in their order. The chapter's timing, `paper`, is defined only for those
    that have `takes_paper_timing`.
    """

    label: str
    owner: str
    last_year: int
    spells: Callable[[Tables, Rules], Iterator[Spell]]
    files: Mapping[str, Source]
    takes_paper_timing: bool = False


COW, ATOP = "Correlates of War", "ATOP"
_COW = "https://correlatesofwar.org/wp-content/uploads/"
_MID5 = "MID-5-Data-and-Supporting-Materials.zip"
_ACTION = (0, 22)
_LEAST_ACTION = 1  # a threat to use force, without which there is no dispute; it stands in for an unknown one

_MID_COLUMNS = {
    "A": {"dispute": Column("dispnum3 dispnum", CODE), "action": Column("hiact", _ACTION, unknown=_LEAST_ACTION)},
    "B": {
        "dispute": Column("dispnum3 dispnum", CODE),
        "ccode": Column("ccode", CODE),
        "side_a": Column("sidea", FLAG),
        "start_year": Column("styear", YEAR),
        "start_month": Column("stmon", MONTH),
        "start_day": Column("stday", DAY),
        "end_year": Column("endyear", YEAR),
        "end_month": Column("endmon", MONTH),
        "end_day": Column("endday", DAY),
    },
}


def _github_url(repository: str, commit: str, path: str) -> str:
    return f"https://raw.githubusercontent.com/{repository}/{commit}/{quote(path)}"


def _mid(version: str, last_year: int, mark_a: str, mark_b: str) -> DataSet:
    files = {f"mida_{version}": _mid_file("A", version, mark_a), f"midb_{version}": _mid_file("B", version, mark_b)}
    return DataSet(f"MID {version}", COW, last_year, mid_conflicts, files, takes_paper_timing=True)


def _mid_file(part: str, version: str, fingerprint: str) -> Source:
    title = f"Militarized Interstate Disputes {version}, {'disputes' if part == 'A' else 'participants'}"
    columns, file = _MID_COLUMNS[part], f"MID{part}{'_' if version == '4.01' else ' '}{version}.csv"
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
    addresses = tuple(_github_url(*copy) for copy in copies[version])
    if version == "5.0":
        return Source(title, columns, file, fingerprint, "mid5", _COW + _MID5, addresses, _MID5)
    # CoW's own address for version 4 has served later revisions since, so none is listed.
    return Source(title, columns, file, fingerprint, "mid4", None, addresses)


ALLIANCES = {
    "cow": DataSet(
        "CoW alliances 4.1",
        COW,
        2012,
        cow_treaties,
        {
            "alliances": Source(
                "Formal Alliances 4.1",
                {
                    "treaty": Column("version4id", CODE),
                    "ccode1": Column("ccode1", CODE),
                    "ccode2": Column("ccode2", CODE),
                    "start_year": Column("dyadstyear", YEAR),
                    "end_year": Column("dyadendyear", YEAR, optional=True),
                    # The fingerprint is of rows sorted in this order of columns.
                    **{
                        flag: Column(flag, FLAG, True) for flag in ("defense", "neutrality", "nonaggression", "entente")
                    },
                    "end_month": Column("dyadendmonth", MONTH, optional=True, if_absent=1),
                    "end_day": Column("dyadendday", DAY, optional=True, if_absent=1),
                },
                "alliance_v4.1_by_dyad.csv",
                "b1a31583c742ca2e4728b5bd347d878d",
                "alliances",
                _COW + "version4.1_csv.zip",
                (
                    _github_url(
                        "snareddygrid/CorrelatesOfWar_P1",
                        "03eac993f05baf1d2910630d7389583d764b1d46",
                        "Datasets/alliance_v4.1_by_dyad.csv",
                    ),
                ),
                "version4.1_csv.zip",
            )
        },
        takes_paper_timing=True,
    ),
    "atop": DataSet(
        "ATOP 5.1",
        ATOP,
        2018,
        atop_treaties,
        {
            "atop": Source(
                "Alliance Treaty Obligations and Provisions (ATOP) 5.1, members",
                {
                    "treaty": Column("atopid", CODE),
                    "ccode": Column("member", CODE),
                    "start_year": Column("yrent", YEAR),
                    "start_month": Column("moent", MONTH, optional=True),
                    "start_day": Column("dayent", DAY, optional=True),
                    "end_year": Column("yrexit", (0, YEAR[1])),
                    "end_month": Column("moexit", MONTH, optional=True),
                    "end_day": Column("dayexit", DAY, optional=True),
                    "defense": Column("defense", FLAG),
                    "offense": Column("offense", FLAG),
                    "nonaggression": Column("nonagg", FLAG),
                    "neutrality": Column("neutral", FLAG),
                    "entente": Column("consul", FLAG),
                    "phase": Column("phase", CODE, if_absent=0),
                },
                "atop5_1m.csv",
                "83e486ab8352953a93f5e9cca28ec8c7",
                "atop",
                "http://www.atopdata.org/uploads/6/9/1/3/69134503/atop_5.1__.csv_.zip",
                (
                    _github_url(
                        "Joseph-Hirsh/senior-thesis",
                        "ed709981fd3b29dd90e4735d05c0bd4e38183dd1",
                        "assets/datasets/atop5_1m.csv",
                    ),
                ),
                "atop_5.1__.csv_.zip",
            )
        },
    ),
}

DISPUTES = {
    "4.01": _mid("4.01", 2010, "6660e9a62429d40bac4ecddc4ce8dca6", "5fc476b1e88ed3b133679a033a0aebc1"),
    "4.3": _mid("4.3", 2010, "b92f5554b9ba84ad52537ec0a2badf05", "2862c260af0648db61a9a1de01fee88a"),
    "5.0": _mid("5.0", 2014, "b4f48fa002c4b647ce81aba2690c6a3e", "ec79ef2da41fb250d5eb400a420e0a62"),
    "dyadic": DataSet(
        "Dyadic MID 4.03",
        COW,
        2014,
        dyadic_conflicts,
        {
            "dyadic_mid": Source(
                "Dyadic Militarized Interstate Disputes 4.03",
                {
                    "dispute": Column("disno", CODE),
                    "ccode1": Column("statea", CODE),
                    "ccode2": Column("stateb", CODE),
                    "year": Column("year", YEAR),
                    "action": Column("mid5hiact", _ACTION, unknown=_LEAST_ACTION),  # `highact` is on another scale
                },
                "dyadic_mid_4.03.csv",
                "7fae304a4a52095900522cf889b5a48a",
                "dyadic_mid",
                _COW + "dyadic_mid_4.03_update.zip",
                (
                    _github_url(
                        "mklovak/regimes-cyber-operations",
                        "5cb2c15aad9fe40059308b4a7120847533dfc541",
                        "data sources/dyadic_mid_4.03.csv",
                    ),
                ),
                "dyadic_mid_4.03_update.zip",
            )
        },
    ),
}


def _coalitions(version: str, fingerprint: str) -> DataSet:
    """Return the data set of coalitions, which is MIDB with each participant's own highest action.

    Only coalitions need that column, so a copy that lacks it still serves for disputes.
    """
    participants = DISPUTES[version].files[f"midb_{version}"]
    with_actions = participants._replace(
        title=f"{participants.title} with their own actions",
        columns={**_MID_COLUMNS["B"], "action": Column("hiact", _ACTION, unknown=0)},
        fingerprint=fingerprint,
    )
    last_year = DISPUTES[version].last_year
    return DataSet(f"MID {version}", COW, last_year, coalitions, {f"sides_{version}": with_actions})


# By the version of the disputes. Dyadic MID has no sides, and is made from MID 5.0.
COALITIONS = {
    "4.01": _coalitions("4.01", "f63d30bd62004b6d6364c733551d64cc"),
    "4.3": _coalitions("4.3", "d704f41d1d4f52c472f030bf6f78920b"),
    "5.0": _coalitions("5.0", "b772d1fb3b7e01f229e6285c0bb33910"),
}
COALITIONS["dyadic"] = COALITIONS["5.0"]

FIRST_ARMS_YEAR = 1950
_ARMS_FILE = "Individual Signals Dataset.csv"
PATRONS = DataSet(
    "McManus and Nieman's arms transfers",
    "McManus & Nieman",
    2016,  # the last year that the arms of 2012 still count in
    patrons,
    {
        "arms": Source(
            "Arms received from five major powers (McManus and Nieman 2019)",
            {
                "ccode": Column("ccode", CODE),
                "year": Column("year", YEAR),
                **{column: Column(column.replace("_", ""), (0, 10**9)) for column in SUPPLIERS},
            },
            _ARMS_FILE,
            "dc0112434f426640e50bf995972d3452",
            "arms",
            None,
            (
                _github_url(
                    "jandresgannon/DoDL",
                    "67007e1463492dcc15aa24446c99871abe937429",
                    f"inst/extdata/McManus_Nieman/{_ARMS_FILE}",
                ),
                _github_url(
                    "joshuaalley/arms-elections",
                    "b062ffbd57bb7c0d2924adbef4685139f679c739",
                    f"data/revise-latent-supp/{_ARMS_FILE}",
                ),
            ),
        )
    },
)

_DATA_SETS = (*ALLIANCES.values(), *DISPUTES.values(), *COALITIONS.values(), PATRONS)
SOURCES = {
    **{key: file for data in _DATA_SETS for key, file in data.files.items()},
    "states": Source(
        "State System Membership 2016",
        {
            "ccode": Column("ccode", CODE),
            "name": Column("statenme", None),
            "start_year": Column("styear", YEAR),
            "end_year": Column("endyear", YEAR),
            "abbreviation": Column("stateabb", None, checked=False),
        },
        "states2016.csv",
        "1a4e02814f010de99c2c6660131fc46e",
        "states",
        _COW + "states2016.csv",
        (
            _github_url(
                "jenna-jordan/correlates-of-war_dbt",
                "135ba3a7f2800063b958dd6581ac5f2055d99b3a",
                "duckdb/data/states2016.csv",
            ),
        ),
    ),
    # Released inside the R package cshapes 2.0. The GeoJSON on the CShapes site has other state codes.
    "borders": Source(
        "CShapes 2.0 with CoW codes (from the R package cshapes)",
        None,
        "cshapes_2_cow.topojson.xz",
        "be5c9e9b43993119bed77bcd65e3ab8a",
        "cshapes",
        None,
        (
            _github_url(
                "cran/cshapes", "54840534d9a82cfd01caf1021f85933e701e8318", "inst/extdata/cshapes_2_cow.topojson.xz"
            ),
        ),
    ),
}

# A record may hold a fingerprint over fewer columns of these two files. Each maps to that of all the columns read.
EARLIER_FINGERPRINTS = {
    "018742d29870136bfdd40813265415c5": SOURCES["alliances"].fingerprint,
    "25dff795b1ddf00ab68c7c3339bd4532": SOURCES["atop"].fingerprint,
}


def has_borders(years: Iterable[int]) -> bool:
    """Return whether there are borders for any of these years.

    The last borders serve for all later years.
    """
    return any(year >= BORDER_YEARS[0] for year in years)
