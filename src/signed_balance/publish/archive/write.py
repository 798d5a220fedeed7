"""Writing the archive. Nothing in it depends on the clock, the machine's folders or the number of cores."""

import io
import json
import zipfile
from pathlib import Path

import yaml

from signed_balance.errors import InputError
from signed_balance.files.write import json_text, write_file
from signed_balance.publish.archive.crate import crate
from signed_balance.publish.archive.format import CHECKSUMS, CRATE, FORMAT_VERSION, LATEST, MANIFEST, content_id, sha256
from signed_balance.study.citations import entries, terms
from signed_balance.study.names import INVENTED

_SOFTWARE = "@misc{signed-balance,\n  title = {signed-balance %s},\n  year = {%s},\n}"
_README = """# Results of signed-balance

{terms}

Open `report.html` to explore. `provenance.json` names the software and the inputs, and `citations.bib` what to cite.

Check this archive, or compare it with a folder of results:

    signed-balance verify ARCHIVE.zip [RESULTS]

To make it again, use the commit and the package versions in `provenance.json`, and this `config.yaml`:

    snakemake {target} --cores 2 --configfile path/to/this/config.yaml
"""


def archive(results: list[str], provenance: str) -> None:
    folder, facts = Path(provenance).parent, json.loads(Path(provenance).read_bytes())
    files = {Path(path).relative_to(folder).as_posix(): Path(path).read_bytes() for path in results}
    private = facts["config"]["archive"]["include_edges"]
    allowed = terms(facts["inputs"]) + "\n\n**For private use only: this archive holds edge-level tables.**" * private
    software = _SOFTWARE % (facts["software"]["version"], facts["software"]["date"][:4])
    texts = {
        MANIFEST: json_text({"format_version": FORMAT_VERSION, "edge_level": private, "results": sorted(files)}),
        "config.yaml": yaml.safe_dump(facts["config"], sort_keys=False, default_flow_style=None),
        "citations.bib": "\n\n".join([*entries(facts["inputs"]), software]) + "\n",
        "README.md": _README.format(
            terms=INVENTED if facts["invented"] else allowed, target="demo_" * facts["invented"] + "archive"
        ),
    }
    files |= {name: text.encode() for name, text in texts.items()}
    files[CRATE] = json_text(crate(files, facts)).encode()
    files[CHECKSUMS] = "".join(f"{sha256(files[name])}  {name}\n" for name in sorted(files)).encode()

    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as bundle:
        for name in sorted(files):
            member = zipfile.ZipInfo(name)  # dated 1980
            member.create_system, member.external_attr = 3, 0o100644 << 16
            bundle.writestr(member, files[name], zipfile.ZIP_DEFLATED)
    kind = "demo-" * facts["invented"] + "private-" * private
    path = folder / "archive" / f"signed-balance-{kind}{content_id(files[CHECKSUMS])}.zip"
    if not path.exists():
        write_file(path, buffer.getvalue())
    elif path.read_bytes() != buffer.getvalue():
        raise InputError(f"{path} exists with other content, and was left alone. Move it away and run again.")
    write_file(folder / LATEST, path.relative_to(folder).as_posix())
