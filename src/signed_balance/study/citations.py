"""The works that a set of results must cite."""

import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from signed_balance.study.formatting import listing

PANEL_ORIGIN = "the user's file"

# By the citation that calls for them. Every use of CoW's other tables needs its state list.
_TERMS = {
    "states": "Correlates of War data is for non-commercial use, must be cited, and may not be redistributed without "
    "written permission.",
    "atop": "ATOP asks to be cited and gives no licence, so it is treated in the same way.",
    "arms": "McManus and Nieman's table of arms has no licence that we could find, and is treated in the same way.",
    "cshapes": "Maps derive from CShapes 2.0 (CC BY-NC-SA 4.0).",
}


def terms(inputs: Sequence[Mapping[str, Any]]) -> str:
    """State the terms of use of the data sets among the inputs."""
    cited = {record["citation"] for record in inputs}
    own = [f"The ties in {file} are its owner's, who sets their terms." for file in panel_files(inputs)]
    own += dict.fromkeys(
        f"{one['file']} is credited to {one['credit'].rstrip('.')}." for one in inputs if "credit" in one
    )
    return " ".join(own + [text for key, text in _TERMS.items() if key in cited])


def subject(provenance: Mapping[str, Any]) -> str:
    """Describe in words what a run's networks are of."""
    if provenance["invented"]:
        return "an invented world"
    config, own = provenance["config"], panel_files(provenance["inputs"])
    if all("edges" in config["scenarios"][name] for name in config["run"]):
        return listing(own)
    return listing(["alliances and disputes between states", *own])


def panel_files(inputs: Sequence[Mapping[str, Any]]) -> list[str]:
    return list(dict.fromkeys(record["file"] for record in inputs if record["origin"] == PANEL_ORIGIN))


def entries(inputs: Iterable[Mapping[str, Any]]) -> list[str]:
    """Return the BibTeX entries of the chapter and of the data sets among the inputs."""
    keys = {"chapter", *(record["citation"] for record in inputs)}
    keys |= {"mid"} if keys & {"mid4", "mid5"} else set()
    everything = Path(__file__).with_suffix(".bib").read_text(encoding="utf-8").strip().split("\n\n")
    return [entry for entry in everything if re.split("[{,]", entry)[1] in keys]


def as_text(entry: str) -> str:
    """Format a BibTeX entry as a plain reference."""
    fields = {k: re.sub("[{}]", "", v).replace("--", "–") for k, v in re.findall(r"(\w+) = \{(.*)\},", entry)}
    authors = ", ".join(name.split(",")[0] for name in fields["author"].split(" and "))
    where = fields.get("journal") or ", ".join(filter(None, [fields.get("booktitle"), fields["publisher"]]))
    return f"{authors} ({fields['year']}). {fields['title']}. {where} {fields.get('volume', '')}".strip() + "."
