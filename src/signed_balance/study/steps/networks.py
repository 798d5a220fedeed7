"""From the checked inputs and the user's tables to ties.csv, edges.csv and the list of states."""

import logging
from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Any

from signed_balance.cow.columns import Row
from signed_balance.cow.layers import Ties
from signed_balance.cow.states import States
from signed_balance.files.load import gc_paused
from signed_balance.files.reading_report import in_words
from signed_balance.files.text import content_hash
from signed_balance.result import printable
from signed_balance.study.citations import PANEL_ORIGIN
from signed_balance.study.config.scenarios import Panel, Scenario
from signed_balance.study.formatting import year_ranges
from signed_balance.study.networks.state_codes import add_layer, by_names, codes_from_state_list, state_list_from_names
from signed_balance.study.networks.tables import Read, read_tables, years_of
from signed_balance.study.steps import source_networks
from signed_balance.study.steps.source_networks import Frame

log = logging.getLogger(__name__)


@gc_paused()
def networks(
    tables: list[str],
    own: list[str],
    edges: str,
    states: str,
    recipe: Mapping[str, Any],
    ties: str = "",
    kinds: str = "",
    scenario: str = "",
) -> None:
    """Build the networks as `source_networks.networks` does, with a layer for each of the user's tables."""
    source_networks.networks(
        tables=tables,
        own=own,
        edges=edges,
        states=states,
        recipe=recipe,
        ties=ties,
        kinds=kinds,
        scenario=scenario,
        add_tables=partial(_add_tables, drawn=bool(scenario)),
    )


def _add_tables(
    parts: dict[int, Ties], scale: int, settings: Scenario | Panel, state_list: list[Row] | None, *, drawn: bool
) -> Frame:
    """Add a layer for each table, and tell the user how it was read."""
    states = States(state_list or [])
    read = read_tables(settings, is_state=lambda name: bool(states.find(name)))
    years = years_of(settings, read)
    if state_list is None:
        coded = by_names(read)
        state_list = state_list_from_names(coded, years, settings.window)
    else:
        coded = [codes_from_state_list(table, states, keep_strangers=isinstance(settings, Panel)) for table in read]
    for table, codes in zip(read, coded, strict=True):
        for year, graph in table.graphs.items():
            add_layer(parts.setdefault(year, {}), table.layer, graph, codes[year], scale)
        if table.graphs and (lacking := [year for year in years if year not in table.graphs]):
            others = "tables" if isinstance(settings, Panel) else "layers"
            table.notes.append(f"it has no rows in {year_ranges(lacking)}, where only the other {others} count")
        lines = in_words(table.account | {"notes": table.notes})
        log.info(
            "%s was read so:\n%s", table.file, "\n".join(f"  {label:<14}{printable(text)}" for label, text in lines)
        )
        for note in table.notes:
            log.warning("Note: %s: %s", table.file, printable(note))
    if drawn and read:
        _note_missing_fonts([*(row["name"] for row in state_list), *(Path(table.file).name for table in read)])
    return Frame(years, state_list, list(map(_record, read)))


def _note_missing_fonts(names: list[str]) -> None:
    """Warn of names that no installed font can draw. It is done once here, and not in each figure's job."""
    if unusual := [name for name in names if not name.isascii()]:
        from signed_balance.plot.fonts import note_on_fonts

        if note := note_on_fonts(unusual):
            log.warning("Note: %s", note)


def _record(table: Read) -> dict[str, Any]:
    """Describe a user's table for provenance.json, as a source is. Its folder is removed from the notes."""
    name = Path(table.file).name
    kind = "The user's own panel" if table.layer.key == "edges" else f"The user's added table {table.layer.name}"
    return {
        "file": name,
        "title": table.layer.table.credit or kind,
        "citation": None,
        **({"credit": table.layer.table.credit} if table.layer.table.credit else {}),
        "fingerprint": content_hash(table.file)[:32],
        "own_table": False,
        "origin": PANEL_ORIGIN,
        "address": None,
        "notes": [note.replace(table.file, name) for note in table.notes],
    }
