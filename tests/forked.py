"""Run the command in a fork of a process that has imported the libraries already.

Importing them takes as long as many a test. The product's own modules are imported afresh.
"""

import multiprocessing
import os
import sys
import tempfile
from pathlib import Path
from subprocess import CompletedProcess

_SERVER = multiprocessing.get_context("forkserver")
_SERVER.set_forkserver_preload(["tests.preloaded"])


def run_forked(arguments, cwd=None, env=None):
    with tempfile.TemporaryDirectory() as scratch:
        streams = [Path(scratch, name) for name in ("stdout", "stderr")]
        surroundings = (cwd or Path.cwd(), dict(env or os.environ), streams)
        process = _SERVER.Process(target=_as_the_command, args=(arguments, *surroundings))
        process.start()
        process.join()
        return CompletedProcess(arguments, process.exitcode, *(s.read_text() for s in streams))


def _as_the_command(arguments, cwd, environment, streams):
    os.chdir(cwd)
    os.environ.clear()
    os.environ.update(environment)
    for descriptor, path in enumerate(streams, 1):
        os.dup2(os.open(path, os.O_WRONLY | os.O_CREAT), descriptor)
    sys.path[:0] = filter(None, environment.get("PYTHONPATH", "").split(os.pathsep))
    sys.dont_write_bytecode = bool(environment.get("PYTHONDONTWRITEBYTECODE"))
    sys.argv = ["firmstress", *arguments]

    from firmstress_cli.main import main

    main()
