"""A fork server that loads the libraries once for all the jobs that a run does on its own machine.

Loading pandas, numba and matplotlib takes longer than most jobs do. So the launcher starts one process, the preloader.
A job's script sends its job there over a socket. The preloader imports the job's step, which is slow only the first
time, and forks to do the work. The script waits and then ends as the fork did, so to Snakemake it is still the job.

A job that the preloader does not take does the work itself, with the same results.
"""

import os
import pickle
import select
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import threading
from contextlib import suppress
from pathlib import Path
from typing import Any, NoReturn

SWITCH_VARIABLE = "SIGNED_BALANCE_PRELOAD"  # of the environment: 0 turns the preloader off
ADDRESS_VARIABLE = "SIGNED_BALANCE_PRELOADER"  # of the environment: its socket
_TAKEN, _DONE = b"t", b"d"  # what a fork tells the script
_CLEANUP_SECONDS = (
    5  # seconds for a fork to remove its unfinished file after Ctrl-C, which it may notice late in compiled code
)
# Snakemake tells a job's libraries their number of threads by these. Threads would not survive a fork.
_ONE_THREAD = {f"{library}_NUM_THREADS": "1" for library in ("OMP", "GOTO", "OPENBLAS", "MKL", "NUMEXPR")}
_READ_ON_LOADING = ["PYTHONPATH", "LD_LIBRARY_PATH", *_ONE_THREAD]  # so a fork cannot take other values for them


# In the launcher


def start() -> "subprocess.Popen[bytes] | None":
    """Start a preloader for the jobs of this process.

    It ends when its standard input closes, and so with this process at the latest.

    There is none on systems other than Linux, whose libraries may not survive a fork.
    """
    if sys.platform != "linux" or os.environ.get(SWITCH_VARIABLE) == "0":
        return None
    with suppress(OSError), socket.socket(socket.AF_UNIX) as listener:
        address = Path(tempfile.mkdtemp(prefix="signed-balance-"), "jobs")  # a folder that no other user may enter
        try:
            listener.bind(str(address))
        except OSError:  # as when the path is too long
            address.parent.rmdir()
            raise
        listener.listen()
        process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__, str(listener.fileno())],
            stdin=subprocess.PIPE,
            pass_fds=[listener.fileno()],
            env=os.environ | _ONE_THREAD,
        )
        os.environ[ADDRESS_VARIABLE] = str(address)
        return process
    return None


# In a job's script


def run(snakemake: Any) -> NoReturn:
    """Have the job done by a fork, or else do it here."""
    measured = snakemake.bench_iteration is not None  # `benchmark:` sees only this process and its children
    with socket.socket(socket.AF_UNIX) as connection:
        try:
            if not measured and _offer(connection, snakemake):
                os._exit(0 if connection.recv(1) == _DONE else 1)  # at once: there is nothing here to tidy up
        except KeyboardInterrupt:
            select.select([connection], [], [], _CLEANUP_SECONDS)
            sys.exit(130)
    from signed_balance.pipeline import job

    sys.exit(job.do(snakemake))


def _offer(connection: socket.socket, snakemake: Any) -> bool:
    """Send the job to the preloader, and return whether a fork took it.

    The job is pickled separately, since a preloader in another environment may not be able to unpickle it.
    """
    try:
        connection.connect(os.environ[ADDRESS_VARIABLE])
        connection.sendall(pickle.dumps((_environment_key(), dict(os.environ), pickle.dumps(snakemake))))
        return connection.recv(1) == _TAKEN
    except (KeyError, OSError):
        return False


def _environment_key() -> list[str | None]:
    """Describe the parts of a process's environment that a fork must share with the job's script.

    They differ if Snakemake gives a job more threads, a conda environment, a module, a container or a shadow.
    """
    return [sys.executable, os.readlink("/proc/self/ns/mnt"), os.getcwd(), *map(os.environ.get, _READ_ON_LOADING)]


# In the preloader


def _serve(listener: socket.socket) -> None:
    from signed_balance.pipeline import job

    # A signal that ends the run is for the launcher and the jobs. Ignoring SIGCHLD spares us waiting for the forks.
    ignored = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGCHLD)
    handlers = {number: signal.signal(number, signal.SIG_IGN) for number in ignored}
    while sys.stdin not in select.select([sys.stdin, listener], [], [])[0]:
        # Whatever goes wrong here, the job then does the work itself, and reports any fault in the usual way.
        with suppress(Exception), listener.accept()[0] as connection, connection.makefile("rb") as request:
            surroundings, environment, pickled = pickle.load(request)
            if surroundings != _environment_key():
                continue
            snakemake = pickle.loads(pickled)
            job.load(snakemake)
            if os.fork() == 0:
                try:
                    listener.close()
                    _adopt_script_environment(environment, handlers)
                    _work(connection, snakemake)
                finally:
                    os._exit(0)


def _adopt_script_environment(environment: dict[str, str], handlers: dict[signal.Signals, Any]) -> None:
    os.environ.clear()
    os.environ.update(environment)
    tempfile.tempdir = None  # so that it is looked up again, as the resource `tmpdir` may have changed it
    for number, handler in handlers.items():
        signal.signal(number, handler)


def _work(connection: socket.socket, snakemake: Any) -> None:
    from signed_balance.pipeline import job

    def end_with_the_script() -> None:
        with suppress(OSError):
            connection.recv(1)
        os._exit(1)

    connection.sendall(_TAKEN)
    threading.Thread(target=end_with_the_script, daemon=True).start()
    if job.do(snakemake, forked=True) == 0:
        connection.sendall(_DONE)


if __name__ == "__main__":
    with socket.socket(fileno=int(sys.argv[1])) as own:
        try:
            _serve(own)
        finally:
            shutil.rmtree(Path(own.getsockname()).parent)
    os._exit(0)  # taking the libraries apart would keep the user's terminal waiting
