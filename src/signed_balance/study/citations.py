"""The works that a set of results must cite."""

import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

TERMS = (
    "Correlates of War data is for non-commercial use, must be cited, and may not be redistributed without "
    "written permission. Maps derive from CShapes 2.0 (CC BY-NC-SA 4.0)."
)


def entries(inputs: Iterable[Mapping[str, Any]]) -> list[str]:
    """BibTeX for the chapter and for the data sets among the inputs."""
    keys = {"chapter", *(record["citation"] for record in inputs)}
    keys |= {"mid"} if keys & {"mid4", "mid5"} else set()
    everything = Path(__file__).with_suffix(".bib").read_text(encoding="utf-8").strip().split("\n\n")
    return [entry for entry in everything if re.split("[{,]", entry)[1] in keys]


def as_text(entry: str) -> str:
    fields = {k: re.sub("[{}]", "", v).replace("--", "–") for k, v in re.findall(r"(\w+) = \{(.*)\},", entry)}
    authors = ", ".join(name.split(",")[0] for name in fields["author"].split(" and "))
    where = fields.get("journal") or ", ".join(filter(None, [fields.get("booktitle"), fields["publisher"]]))
    return f"{authors} ({fields['year']}). {fields['title']}. {where} {fields.get('volume', '')}".strip() + "."
