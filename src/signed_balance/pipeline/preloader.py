"""Loads the libraries once for all the jobs that a run does on its own machine.

Loading pandas, numba and matplotlib takes longer than most jobs do. So the launcher starts a process that loads what
each step needs, and forks for each job. The job's script waits for the fork, and ends as it did. To Snakemake the
script is still the job: if the script is killed, the fork ends too.

What is submitted to a cluster starts one of its own, where it runs. A job that gets no answer does the work itself.
So do those in other surroundings, and all on systems other than Linux, whose libraries may not survive a fork.
"""

import gc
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

ADDRESS_VARIABLE = "SIGNED_BALANCE_PRELOADER"  # of the environment: its socket
_TAKEN, _DONE = b"t", b"d"
_TIDYING = 5  # seconds for a fork to remove its unfinished file after Ctrl-C, which it may notice late in compiled code
_LULL = 1.5  # seconds without a new job: longer than Snakemake takes to plan, so the jobs under way are long ones
# Snakemake gives each job one thread by these, which libraries read as they load. Threads would not survive a fork.
ONE_THREAD = {f"{library}_NUM_THREADS": "1" for library in ("OMP", "GOTO", "OPENBLAS", "MKL", "NUMEXPR")}
# glibc would hand each large array back to the system, and fetch the next one page by page. Keeping freed memory, in
# large pages, saves a job a few percent of its time. The first number is glibc's highest, 32 MiB; the second is 1 GiB.
_MALLOC = {"mmap_threshold": 2**25, "trim_threshold": 2**30, "hugetlb": 1}
_UNLESS_SET = {"GLIBC_TUNABLES": ":".join(f"glibc.malloc.{name}={value}" for name, value in _MALLOC.items())}


def start(early: bool = False) -> "subprocess.Popen[bytes] | None":
    """For the jobs that this process starts. It ends when its standard input closes, so at the latest with us.

    If it is `early`, no job is due yet, and it loads the usual libraries meanwhile.
    """
    if sys.platform != "linux":
        return None
    with suppress(OSError), socket.socket(socket.AF_UNIX) as listener:
        address = Path(tempfile.mkdtemp(prefix="signed-balance-"), "jobs")  # a folder that no other user may enter
        try:
            listener.bind(str(address))
        except OSError:  # as when the path is too long
            address.parent.rmdir()
            raise
        listener.listen()
        words = [sys.executable, "-P", "-m", __name__, str(listener.fileno()), *["early"] * early]
        process = subprocess.Popen(
            words, stdin=subprocess.PIPE, pass_fds=[listener.fileno()], env=_UNLESS_SET | os.environ | ONE_THREAD
        )
        os.environ[ADDRESS_VARIABLE] = str(address)
        return process
    return None


def run(snakemake: Any) -> NoReturn:
    """Have the job done by a fork, or else do it here. Exit at once, as taking the libraries apart takes time."""
    with socket.socket(socket.AF_UNIX) as connection:
        try:
            if _offer(connection, snakemake):
                os._exit(0 if connection.recv(1) == _DONE else 1)
        except KeyboardInterrupt:
            select.select([connection], [], [], _TIDYING)
            sys.exit(130)
    from signed_balance.pipeline import job

    os._exit(job.do(snakemake))


def _offer(connection: socket.socket, snakemake: Any) -> bool:
    try:
        connection.connect(os.environ[ADDRESS_VARIABLE])
        connection.sendall(pickle.dumps((_surroundings(), pickle.dumps(snakemake))))
        return connection.recv(1) == _TAKEN
    except (KeyError, OSError):
        return False


def _surroundings() -> tuple[str, ...]:
    """What differs if Snakemake gives a job a conda environment, an environment module, a container or a shadow."""
    return sys.executable, os.environ.get("PYTHONPATH", ""), os.readlink("/proc/self/ns/mnt"), os.getcwd()


def _serve(listener: socket.socket, early: bool) -> None:
    # What ends a run is for the launcher and the jobs. Ignoring the last means that forks need not be waited for.
    ignored = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP, signal.SIGCHLD)
    handlers = {number: signal.signal(number, signal.SIG_IGN) for number in ignored}
    gc.disable()  # imports make many objects and no garbage
    from signed_balance.pipeline.rehearsal import rehearse, rehearse_early, rehearse_figures

    if early:
        with suppress(Exception):
            rehearse_early()
    lull = _LULL if early else None
    while sys.stdin not in (ready := select.select([sys.stdin, listener], [], [], lull)[0]):
        if not ready:
            lull = None
            with suppress(Exception):
                rehearse_figures()
            continue
        # Whatever goes wrong here, the job then does the work itself, and reports any fault in the usual way.
        with suppress(Exception), listener.accept()[0] as connection, connection.makefile("rb") as request:
            surroundings, pickled = pickle.load(request)
            if surroundings == _surroundings():
                snakemake = pickle.loads(pickled)
                rehearse(snakemake.params.step, compiled=hasattr(snakemake.input, "after"))
                gc.freeze()  # or a fork's collector would touch, and so copy, all that is loaded
                if os.fork() == 0:
                    listener.close()
                    _work(connection, snakemake, handlers)


def _work(connection: socket.socket, snakemake: Any, handlers: dict[signal.Signals, Any]) -> NoReturn:
    from signed_balance.pipeline import job

    def end_with_the_script() -> None:
        with suppress(OSError):
            connection.recv(1)
        os._exit(1)

    try:
        gc.enable()
        for number, handler in handlers.items():
            signal.signal(number, handler)
        connection.sendall(_TAKEN)
        threading.Thread(target=end_with_the_script, daemon=True).start()
        if job.do(snakemake, forked=True) == 0:
            connection.sendall(_DONE)
    finally:
        os._exit(0)


if __name__ == "__main__":
    with socket.socket(fileno=int(sys.argv[1])) as own:
        try:
            _serve(own, early="early" in sys.argv)
        finally:
            shutil.rmtree(Path(own.getsockname()).parent)
    os._exit(0)
