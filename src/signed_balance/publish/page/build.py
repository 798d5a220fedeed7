"""Fills the template with the data, the stylesheet, the script and the figures."""

import base64
import io
import json
import logging
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import jinja2
from PIL import Image

from signed_balance.files.write import write_file
from signed_balance.plot.fills import COLOURS, fill
from signed_balance.plot.style import ALONE, HATCHES, NO_TIES
from signed_balance.plot.world import AGREEMENT
from signed_balance.publish.page.findings import Results, findings
from signed_balance.publish.previews import preview
from signed_balance.study.blocs import NAMED_MEMBERS, NUMBERING
from signed_balance.study.citations import as_text, entries, terms
from signed_balance.study.names import INVENTED
from signed_balance.study.store import read_nulls, read_table

MAX_BYTES = 9_900_000  # under the 10 MB that many mail servers and repositories allow
_GROUPS = {".": "All scenarios", "robustness": "Robustness"}  # of figures, by their folder
_NARROWER = (900, 600, 400)  # pixels: the figures shrink until the page fits

log = logging.getLogger(__name__)


def build(
    scenarios: list[str],
    timelines: list[str],
    nulls: list[str],
    captions: list[str],
    previews: list[str],
    outlines: str,
    claims: str,
    provenance: str,
    html: str,
    abouts: list[Mapping[str, Any]],
) -> None:
    def own(paths: list[str], i: int) -> list[str]:
        return [path for path in paths if Path(path).parent == Path(timelines[i]).parent]

    parts = [json.loads(Path(path).read_bytes()) for path in scenarios]
    results = [
        Results(
            part["name"],
            read_table(timelines[i]),
            read_nulls(own(nulls, i)),
            part["camps"],
            part["partitions"][0]["key"],
        )
        for i, part in enumerate(parts)
    ]
    verdicts = read_table(claims)
    facts = json.loads(Path(provenance).read_bytes())
    data = {
        "scenarios": parts,
        "agreement": list(AGREEMENT.values()),
        "namedMembers": NAMED_MEMBERS,
        "numbering": NUMBERING,
        "map": json.loads(Path(outlines).read_bytes()),
        "colours": {
            "fills": [
                (look["facecolor"], HATCHES.index(look["hatch"]))
                for look in map(fill, range(len(COLOURS) * len(HATCHES)))
            ],
            "alone": ALONE,
            "noTies": NO_TIES,
        },
    }
    here, folder = Path(__file__).parent, Path(html).parent
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(here), autoescape=True, undefined=jinja2.StrictUndefined
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False, "sort_keys": True}
    values = {
        "data": data,
        "findings": findings(results, verdicts),
        "claims": verdicts.astype({"year": "Int64"}).astype(object).fillna("").to_dict("records"),
        "provenance": facts,
        "of_states": not all(about["panel"] for about in abouts),
        "citations": [as_text(entry) for entry in entries(facts["inputs"])],
        "terms": INVENTED if facts["invented"] else terms(facts["inputs"]),
        "style": (here / "report.css").read_text(encoding="utf-8"),
        "script": (here / "report.js").read_text(encoding="utf-8"),
    }
    for images in _ever_smaller([Path(path).read_bytes() for path in previews]):
        pictures = [_picture(Path(caption), folder, image) for caption, image in zip(captions, images, strict=False)]
        page = environment.get_template("report.html").render(values, pictures=pictures).encode()
        if len(page) <= MAX_BYTES:
            break
    if not pictures:
        log.warning("There are too many figures for %s to stay under 10 MB, so it holds none", html)
    write_file(html, page)


def _ever_smaller(previews: list[bytes]) -> Iterator[list[bytes]]:
    """The pictures that the figures' jobs made, then narrower ones, and at last none."""
    yield previews
    for width in _NARROWER:
        yield [preview(Image.open(io.BytesIO(image)), width) for image in previews]
    yield []


def _picture(path: Path, folder: Path, image: bytes) -> dict[str, Any]:
    """`path` is that of its caption."""
    group = path.parent.parent.relative_to(folder).as_posix()
    return {
        "group": _GROUPS.get(group, f"Scenario {group}"),
        "name": path.stem.replace("_", " ").replace("gamma", "γ = ").replace("coupling", "at coupling ").capitalize(),
        "caption": path.read_text(encoding="utf-8").strip(),
        "size": Image.open(io.BytesIO(image)).size,
        "base64": base64.b64encode(image).decode(),
    }
