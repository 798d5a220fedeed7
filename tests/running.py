"""Running the workflow and the command as a user does."""

import atexit
import os
import shutil
import socket
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path

from signed_balance.pipeline.preloader import ONE_THREAD

ROOT = Path(__file__).parents[1]


@cache
def warm_python():
    """The path of a `python` that has the libraries loaded: see warm/server.py. Beside it lies a `signed-balance`."""
    if sys.platform != "linux":
        return sys.executable
    folder, code = Path(tempfile.mkdtemp()), ROOT / "tests/warm"
    client, command = folder / "warm-python", folder / "signed-balance"
    client.write_text(f"#!{os.path.realpath(sys.executable)} -IS\n{(code / 'client.py').read_text()}")
    command.write_text(f'#!/bin/sh\nexec "{client}" -m signed_balance "$@"\n')
    for file in (client, command):
        file.chmod(0o755)
    with socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET) as listener:
        listener.bind(str(folder / "socket"))
        listener.listen()
        words = [sys.executable, "-P", code / "server.py", client, str(listener.fileno())]
        server = subprocess.Popen(
            words, stdin=subprocess.PIPE, pass_fds=[listener.fileno()], env=os.environ | ONE_THREAD
        )
    atexit.register(shutil.rmtree, folder)
    atexit.register(server.communicate)
    return str(client)


def environment(folder, warm=False):
    """An empty mirror, so that no test can reach a real host."""
    programs = [warm_python(), sys.executable] if warm else [sys.executable]
    path = os.pathsep.join([*(str(Path(program).parent) for program in programs), os.environ["PATH"]])
    return os.environ | {"COW_MIRROR": str(folder / "no-mirror"), "PATH": path}


def snakemake_words(*words, warm=False):
    python = warm_python() if warm else sys.executable
    return [python, "-m", "snakemake", "-s", str(ROOT / "Snakefile"), "--cores", "2", *map(str, words)]


def snakemake(folder, *words, succeeds=True, warm=True):
    command = snakemake_words(*words, warm=warm)
    done = subprocess.run(command, cwd=folder, env=environment(folder), capture_output=True, text=True, timeout=1200)
    output = done.stdout + done.stderr
    assert (done.returncode == 0) == succeeds, output
    assert "Traceback" not in output, output
    return output


def results_in(folder):
    """The files that users read, by name."""
    paths = (path for path in folder.rglob("*") if path.is_file())
    named = {path.relative_to(folder).as_posix(): path for path in paths}
    return {name: path for name, path in named.items() if not {"work", "logs"} & set(name.split("/"))}


def times(folder):
    return {name: path.stat().st_mtime_ns for name, path in results_in(folder).items()}
