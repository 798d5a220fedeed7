"""`signed-balance study`: the packaged workflow, in the current folder."""

import os
import sys
from argparse import Namespace
from pathlib import Path

from signed_balance.files.write import write_file
from signed_balance.study.code import workflow_folder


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
    command = [sys.executable, "-m", "snakemake", "--snakefile", str(folder / "Snakefile"), "--cores", "all"]
    os.execv(sys.executable, [*command, *words])  # a later --cores wins
