"""The assembly of report.html from its template, data, stylesheet, script and figures."""

import base64
import io
import json
import logging
from pathlib import Path
from typing import Any

import jinja2
from PIL import Image

from signed_balance.files.write import write_file
from signed_balance.plot.fills import COLOURS, fill
from signed_balance.plot.style import ALONE, HATCHES, NO_TIES
from signed_balance.publish.page.findings import against_chance, best_on_next_disputes, main_findings, of_claims
from signed_balance.publish.page.script import joined
from signed_balance.publish.previews import WIDTH, preview
from signed_balance.publish.purposes import first_choice, purpose
from signed_balance.publish.summary import summarise
from signed_balance.study.blocs import NAMED_MEMBERS, NUMBERING
from signed_balance.study.citations import as_text, entries, terms
from signed_balance.study.consensus import LOW_AGREEMENT
from signed_balance.study.formatting import CAUSE_CAVEAT, INVENTED, NO_CAUSE
from signed_balance.study.results import Results
from signed_balance.study.settings import About, data_credit

MAX_BYTES = 9_900_000  # under the 10 MB that many mail servers and repositories allow
_GROUPS = {".": "All scenarios", "robustness": "Robustness"}  # of figures, by their folder
_NARROWEST, _LEAST_STEP = 400, 0.9  # pixels, and a share of the width: the figures shrink until the page fits
_CAVEATS = {"alignment": "The ties and the γ of “alignment” were chosen with such tests in view, which may flatter it."}

log = logging.getLogger(__name__)


def build(
    results: Results, html: str, abouts: list[About], shipped: list[str], opening_years: list[int], chapters: list[str]
) -> None:
    """Write report.html, which opens on one of the `opening_years`.

    `shipped` names the scenarios with their shipped settings, and `chapters` the captions of the chapter's figures.
    """
    each = results.by_scenario("tables")
    parts = {about.name: json.loads(data) for about, data in zip(abouts, results.contents("scenarios"), strict=True)}
    summed = {about.name: summarise(each[about.name], about) for about in abouts}
    for name, part in parts.items():
        part["purpose"] = purpose(summed[name].about, name in shipped)
        part["caveat"] = _CAVEATS.get(name, "") if name in shipped else ""
        part["yearsProved"] = summed[name].years_proved
    opening = parts[first_choice(abouts).name]
    year = next((year for year in opening_years if year in opening["years"]), opening["years"][-1])
    verdicts, facts = results.table("claims"), results.json("provenance")
    tested = verdicts[verdicts["verdict"] != "not tested"].astype({"year": "Int64"}).astype(object).fillna("")
    claimed = "demo" if facts["invented"] else facts["config"]["claims"]["scenario"]
    fills = map(fill, range(len(COLOURS) * len(HATCHES)))
    world = results.json("outlines")
    source = " from CShapes 2.0 (CC BY-NC-SA 4.0)" if world["shapes"] and not facts["invented"] else ""
    data = {
        "scenarios": list(parts.values()),
        "opening": {"scenario": opening["name"], "year": year},
        "claimed": claimed if len(tested) else None,
        "lowAgreement": LOW_AGREEMENT,
        "causeCaveat": CAUSE_CAVEAT,
        "namedMembers": NAMED_MEMBERS,
        "numbering": NUMBERING,
        "noCause": NO_CAUSE,
        "credit": data_credit(abouts),
        "borders": f"Borders of 31 December{source}.",
        "map": world,
        "colours": {
            "fills": [(look["facecolor"], HATCHES.index(look["hatch"])) for look in fills],
            "alone": ALONE,
            "noTies": NO_TIES,
        },
    }
    here, folder = Path(__file__).parent, Path(html).parent
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(here), autoescape=True, undefined=jinja2.StrictUndefined
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "allow_nan": False}
    next_disputes = best_on_next_disputes(list(parts.values()))
    values = {
        "data": data,
        "data_as_json": environment.call_filter("tojson", data),
        "findings": main_findings(opening, summed[opening["name"]], next_disputes),
        "next_disputes": next_disputes,
        "verdicts": of_claims(verdicts),
        "chance": against_chance(each[claimed].nulls if claimed in each else {}),
        "claims": tested.to_dict("records"),
        "provenance": facts,
        "of_states": not all(about.panel for about in abouts),
        "citations": [as_text(entry) for entry in entries(facts["inputs"])],
        "terms": INVENTED if facts["invented"] else terms(facts["inputs"]),
        "style": (here / "report.css").read_text(encoding="utf-8"),
        "script": joined(),
    }
    images = full = results.contents("previews")
    captions = results.files["captions"]
    width = WIDTH
    while True:
        pictures = [
            _picture(Path(caption), folder, image, caption in chapters)
            for caption, image in zip(captions, images, strict=False)
        ]
        page = environment.get_template("report.html").render(values, pictures=pictures).encode()
        if len(page) <= MAX_BYTES or not images:
            break
        # A drawing's size goes roughly with its width.
        kept = 1 - (len(page) - MAX_BYTES) / sum(len(picture["base64"]) for picture in pictures)
        width = int(width * min(kept, _LEAST_STEP))
        images = [preview(Image.open(io.BytesIO(image)), width) for image in full if width >= _NARROWEST]
    if not pictures:
        log.warning("There are too many figures for %s to stay under 10 MB, so it holds none", html)
    write_file(html, page)


def _picture(path: Path, folder: Path, image: bytes, in_chapter: bool) -> dict[str, Any]:
    """Describe a figure for the template. `path` is that of its caption."""
    group = path.parent.parent.relative_to(folder).as_posix()
    return {
        "group": "The chapter’s five figures" if in_chapter else _GROUPS.get(group, f"Scenario {group}"),
        "in_chapter": in_chapter,
        "name": path.stem.replace("_", " ").replace("gamma", "γ = ").replace("coupling", "at coupling ").capitalize(),
        "key": f"{group}/{path.stem}".removeprefix("./"),
        "caption": path.read_text(encoding="utf-8").strip(),
        "size": Image.open(io.BytesIO(image)).size,
        "base64": base64.b64encode(image).decode(),
    }
