"""A Python that has the libraries loaded, for the tests that run the workflow again and again.

Loading Snakemake, pandas, numba and matplotlib would take most of their time. This loads them once, and forks for each
command that client.py hands it. It makes that client its `sys.executable`, so the jobs and the preloader that a run
starts come here too. It ends when its standard input closes.
"""

import atexit
import fcntl
import gc
import marshal
import os
import runpy
import select
import signal
import socket
import sys
import traceback
from contextlib import suppress
from importlib import import_module

# What Snakemake loads at every start, at once or later
LIBRARIES = ["snakemake.cli", "snakemake.script", "snakemake.executors.local", "nbformat", "smart_open"]
STEPS = ["study.steps.yearly.analyse", "publish.drawings.world", "publish.page.build.build", "publish.page.data.write"]


def load():
    from signed_balance.pipeline.rehearsal import rehearse

    gc.disable()
    for library in [*LIBRARIES, "signed_balance.pipeline.launch"]:
        with suppress(ImportError):
            import_module(library)
    for step in STEPS:
        rehearse(step, compiled=True)
    sys.modules.pop("signed_balance.pipeline.preloader")  # runpy warns if a module that it runs is loaded
    gc.freeze()
    gc.enable()


def serve(listener):
    running = {}  # a handle on each fork → its number, and its client
    while sys.stdin not in (ready := select.select([sys.stdin, listener, *running], [], [])[0]):
        for handle in running.keys() & ready:
            pid, client = running.pop(handle)
            with client, suppress(OSError):
                client.send(b"%d" % os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))
            os.close(handle)
        if listener in ready:
            client = listener.accept()[0]
            request, handed, _, _ = socket.recv_fds(client, 1 << 18, 64)
            if (pid := os.fork()) == 0:
                words, folder, environment, numbers = marshal.loads(request)
                take_over(folder, environment, dict(zip(numbers, handed, strict=True)))
                os._exit(run(words))
            for file in handed:
                os.close(file)
            running[os.pidfd_open(pid)] = pid, client
    for pid, _ in running.values():
        os.kill(pid, signal.SIGKILL)


def take_over(folder, environment, files):
    """`files` maps the client's numbers for its open files to ours. All our others are closed."""
    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    spare = max(map(int, os.listdir("/proc/self/fd"))) + max(files) + 1
    moved = {number: fcntl.fcntl(file, fcntl.F_DUPFD, spare) for number, file in files.items()}
    os.closerange(0, spare)
    for number, file in moved.items():
        os.dup2(file, number)
        os.close(file)
    sys.stdout, sys.stderr = (os.fdopen(number, "w", buffering=1, encoding="utf-8") for number in (1, 2))


def run(words):
    """As `python script …` or `python [-P] -m module …`. Returns the exit status."""
    try:
        if "-m" in words[:2]:
            sys.argv = words[words.index("-m") + 1 :]
            runpy.run_module(sys.argv[0], run_name="__main__", alter_sys=True)
        else:
            sys.argv = words
            runpy.run_path(words[0], run_name="__main__")
        status = 0
    except SystemExit as stop:
        status = stop.code or 0
    except BaseException:
        status = traceback.format_exc()
    if not isinstance(status, int):
        print(status, file=sys.stderr)
    atexit._run_exitfuncs()
    sys.stdout.flush()
    sys.stderr.flush()
    return status if isinstance(status, int) else 1


if __name__ == "__main__":
    sys.executable = sys.argv[1]
    load()
    serve(socket.socket(fileno=int(sys.argv[2])))
