"""A PostgreSQL server of the tests' own, on a free port of the loopback interface."""

import os
import shutil
import socket
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

import pytest

PASSWORD = "pa55 w0rd/@:'x"


class Server:
    def __init__(self, programs, folder):
        self._programs, self._folder = programs, folder
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            self.port = probe.getsockname()[1]
        self.url = f"postgresql://analyst@127.0.0.1:{self.port}/postgres"
        # PostgreSQL refuses to run as root.
        self._user = "nobody" if os.geteuid() == 0 else None

    def create(self):
        (self._folder / "password").write_text(PASSWORD)
        if self._user:
            for path in (self._folder, self._folder / "password"):
                shutil.chown(path, self._user)
        flags = "-U analyst --pwfile password -A scram-sha-256 -E UTF8 --no-locale --no-sync"
        self._run("initdb", *flags.split())
        # With defaults that would change dates and numbers, if the reader relied on them.
        (self._folder / "data/postgresql.auto.conf").write_text(
            f"port = {self.port}\nlisten_addresses = '127.0.0.1'\nunix_socket_directories = ''\n"
            "fsync = off\ndatestyle = 'SQL, DMY'\nextra_float_digits = -10\n"
        )

    def start(self):
        self._run("pg_ctl", "start", "--wait", "--log", "log")

    def stop(self):
        self._run("pg_ctl", "stop", "--wait", "--mode", "fast")

    def connect(self):
        import psycopg

        return psycopg.connect(self.url, password=PASSWORD, autocommit=True)

    def _run(self, program, *arguments):
        command = [self._programs / program, "-D", "data", *arguments]
        subprocess.run(command, cwd=self._folder, user=self._user, check=True)


@contextmanager
def running_server():
    pytest.importorskip("psycopg")
    found = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
    if not found:
        pytest.skip("There is no PostgreSQL server to start. `make postgresql` installs one.")
    # Not under pytest's folder, which only its owner may enter.
    with tempfile.TemporaryDirectory() as folder:
        server = Server(found[-1].parent, Path(folder))
        server.create()
        server.start()
        try:
            yield server
        finally:
            server.stop()
