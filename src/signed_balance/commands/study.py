"""`signed-balance study`: the packaged workflow, in the current folder."""

import os
import shlex
import sys
from argparse import ArgumentParser, Namespace
from contextlib import suppress
from pathlib import Path

import yaml

from signed_balance.errors import InputError
from signed_balance.files.text import read_bytes
from signed_balance.files.write import check_writable, private_folder, write_file
from signed_balance.pipeline.step_hashes import CONFIG_VARIABLE, workflow_folder
from signed_balance.study.config.limits import check_text


def run(args: Namespace) -> int:
    folder, words = workflow_folder(), list(args.passed_on)
    _check_config_files(words)
    _refuse_dotted_keys(words)
    _find_a_config(words)
    # `--profile slurm` finds the packaged profile, unless there is a folder of that name here.
    for i, word in enumerate(words[1:], 1):
        if words[i - 1] == "--profile" and not Path(word).exists() and (folder / "workflow/profiles" / word).is_dir():
            words[i] = str(folder / "workflow/profiles" / word)
    elsewhere = any(word.startswith(("--profile", "--executor", "-e")) for word in words)
    cores = [] if elsewhere else ["--cores", "all"]  # a later --cores wins
    _find_a_cache()
    os.execv(sys.executable, [sys.executable, "-m", "snakemake", "-s", str(folder / "Snakefile"), *cores, *words])


def _check_config_files(words: list[str]) -> None:
    """Check each --configfile against the limits on a config.

    Snakemake reads these before the workflow can, and with no limits.
    """
    parser = ArgumentParser(add_help=False, allow_abbrev=False)
    parser.add_argument("--configfile", "--configfiles", nargs="*", default=[])
    for name in filter(os.path.isfile, parser.parse_known_args(words)[0].configfile):
        with suppress(yaml.YAMLError):  # it may be JSON, and Snakemake refuses what is neither
            check_text(read_bytes(Path(name)), name)


def _refuse_dotted_keys(words: list[str]) -> None:
    """Refuse `--config a.b=1`, to which Snakemake would answer with a traceback, and give the form that it takes."""
    parser = ArgumentParser(add_help=False, allow_abbrev=False)
    parser.add_argument("--config", "-C", nargs="*", default=[])
    for entry in parser.parse_known_args(words)[0].config:
        key, _, value = entry.partition("=")
        top, *inner = key.split(".")
        if inner:
            nested = "".join(f"{{{name}: " for name in inner) + value + "}" * len(inner)
            raise InputError(f"--config takes no dots in a key; write {shlex.quote(f'{top}={nested}')}")


def _find_a_config(words: list[str]) -> None:
    """Choose the config.yaml of --directory if there is one, and else the one here, which is written if need be."""
    parser = ArgumentParser(add_help=False, allow_abbrev=False)
    parser.add_argument("--directory", "-d", "--dir", nargs="?", const=".", default=".")
    here, there = Path("config.yaml"), Path(parser.parse_known_args(words)[0].directory, "config.yaml")
    check_writable(there.parent / ".snakemake")  # Snakemake keeps its records there, before any rule is read
    if there.exists():
        if here.exists() and not here.samefile(there):
            print(f"Using {there}, and not the config.yaml of this folder.", file=sys.stderr, flush=True)
        return
    if not here.exists():
        write_file(here, (workflow_folder() / "config.yaml").read_bytes())
        print("Wrote config.yaml, with the defaults, for you to edit.", file=sys.stderr, flush=True)
    if not there.exists():
        os.environ[CONFIG_VARIABLE] = str(here.resolve())


def _find_a_cache() -> None:
    """Point the caches at a temporary folder if the usual one cannot be written.

    Snakemake and matplotlib keep caches in the home folder, which a container may not have.
    """
    usual = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))
    with suppress(OSError):
        usual.mkdir(parents=True, exist_ok=True)
    if not (usual.is_dir() and os.access(usual, os.W_OK)):
        with suppress(OSError):
            os.environ["XDG_CACHE_HOME"] = os.environ["MPLCONFIGDIR"] = str(private_folder())
