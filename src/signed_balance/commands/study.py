"""`signed-balance study`: the packaged workflow, in the current folder."""

import os
import sys
from argparse import Namespace
from contextlib import suppress
from pathlib import Path

from signed_balance.files.write import private_folder, write_file
from signed_balance.pipeline.code import workflow_folder


def run(args: Namespace) -> int:
    folder = workflow_folder()
    if not Path("config.yaml").exists():
        write_file("config.yaml", (folder / "config.yaml").read_bytes())
        print("Wrote config.yaml, with the defaults, for you to edit.", file=sys.stderr, flush=True)
    # `--profile slurm` finds the packaged profile, unless there is a folder of that name here.
    words = list(args.passed_on)
    for i, word in enumerate(words[1:], 1):
        if words[i - 1] == "--profile" and not Path(word).exists() and (folder / "workflow/profiles" / word).is_dir():
            words[i] = str(folder / "workflow/profiles" / word)
    elsewhere = any(word.startswith(("--profile", "--executor", "-e")) for word in words)
    cores = [] if elsewhere else ["--cores", "all"]  # a later --cores wins
    _find_a_cache()
    os.execv(sys.executable, [sys.executable, "-m", "snakemake", "-s", str(folder / "Snakefile"), *cores, *words])


def _find_a_cache() -> None:
    """Snakemake and matplotlib keep caches in the home folder, which a container may not have."""
    usual = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))
    with suppress(OSError):
        usual.mkdir(parents=True, exist_ok=True)
    if not (usual.is_dir() and os.access(usual, os.W_OK)):
        with suppress(OSError):
            os.environ["XDG_CACHE_HOME"] = os.environ["MPLCONFIGDIR"] = str(private_folder())
