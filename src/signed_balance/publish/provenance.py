"""provenance.json: what made these results, from what."""

import json
import logging
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from signed_balance.files.write import json_text, write_file
from signed_balance.publish.versions import versions_behind

log = logging.getLogger(__name__)


def record(
    sources: list[str],
    panels: list[str],
    made: list[str],
    file: str,
    config: Mapping[str, Any],
    release: Mapping[str, Any],
    invented: bool,
) -> None:
    """Write provenance.json."""
    inputs: list[dict[str, Any]] = []
    for own in (record for path in panels for record in json.loads(Path(path).read_bytes())["records"]):
        if not any(other["fingerprint"] == own["fingerprint"] and other["file"] == own["file"] for other in inputs):
            inputs.append(own)  # once, though scenarios and variants may share it
    inputs += [json.loads(Path(path).read_bytes())["record"] for path in sources]
    software = {**release, **versions_behind(made, Path(file).parent)}
    if "also" in software:
        log.warning(
            "Note: these results were made with more than one version of %s. provenance.json lists them, and "
            "--forceall makes all afresh.",
            ", ".join(software["also"]),
        )
    facts = {"invented": invented, "seed": config["seed"], "software": software, "inputs": inputs, "config": config}
    write_file(file, json_text(facts))
