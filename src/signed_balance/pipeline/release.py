"""The version and the git commit of the running code."""

import json
import re
import subprocess
from functools import cache
from importlib import metadata
from typing import Any

from signed_balance.pipeline.step_hashes import workflow_folder
from signed_balance.publish.archive.software import PACKAGE, RELEASE_FILE, hash_of, package_files


def _git(*arguments: str) -> str | None:
    try:
        done = subprocess.run(["git", "-C", workflow_folder(), *arguments], capture_output=True, text=True, check=True)
    except (OSError, subprocess.CalledProcessError):
        return None
    return done.stdout.strip()


@cache
def release() -> dict[str, Any]:
    """Return the version, the git commit if there is one, and a date that belongs to the code and not to the run."""
    own = metadata.distribution("signed-balance")
    released = re.findall(r"date-released: *\"?([\d-]+)", (workflow_folder() / "CITATION.cff").read_text("utf-8"))
    facts = {
        "version": own.version,
        "git_commit": json.loads(own.read_text("direct_url.json") or "{}").get("vcs_info", {}).get("commit_id"),
        "git_dirty": False,
        "date": released[0],
    }
    if (PACKAGE / RELEASE_FILE).is_file():  # this is the code of an archive
        packed = json.loads((PACKAGE / RELEASE_FILE).read_bytes())
        edited = packed.pop("code") != hash_of(package_files())
        return facts | packed | {"git_dirty": packed["git_dirty"] or edited}
    if (workflow_folder() / ".git").exists() and (head := _git("log", "-1", "--format=%H %cs")):
        facts["git_commit"], facts["date"] = head.split()[-2:]
        # config.yaml is there to be edited, and its values are recorded in full.
        facts["git_dirty"] = bool(
            _git("status", "--porcelain", "--untracked-files=no", "--", ".", ":!config.yaml")
            or _git("ls-files", "--others", "--exclude-standard", "src", "workflow")
        )
    return facts
