"""Import the dashboard into a private Superset, and serve it over OUT to this machine alone.

This runs in Superset's own environment, which `make dashboard` installs, and so imports nothing of
firmstress.
"""

import argparse
import contextlib
import os
import secrets
import socket
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path
from typing import Any

import duckdb

HERE = Path(__file__).resolve().parent
HOST, USER = "127.0.0.1", "admin"


class UsageError(Exception):
    """Something that the user can put right."""


def main() -> None:
    parser = argparse.ArgumentParser(description="Serve the Superset dashboard over OUT.")
    parser.add_argument("--out", type=Path, required=True, help="Folder of the warehouse.")
    parser.add_argument("--state", type=Path, required=True, help="Folder for Superset's files.")
    parser.add_argument("--port", type=int, default=8088, help="0 takes any free one.")
    arguments = parser.parse_args()
    try:
        warehouse = require_warehouse(arguments.out)
        listener = listen(arguments.port)
    except UsageError as error:
        parser.exit(2, f"Error: {error}\n")

    state = arguments.state.resolve()
    state.mkdir(mode=0o700, parents=True, exist_ok=True)
    password = kept_secret(state / "password")
    os.environ.update(
        SUPERSET_HOME=str(state),
        SUPERSET_CONFIG_PATH=str(HERE / "superset_config.py"),
        SUPERSET_SECRET_KEY=kept_secret(state / "secret_key"),
        FIRMSTRESS_DASHBOARD_WAREHOUSE=str(warehouse),
    )
    create_tables(state)
    app = start_superset()
    with app.test_request_context():
        import_dashboard(password)
    serve(app, listener, password)


def require_warehouse(out: Path) -> Path:
    """Its link is left unresolved, as that leads to another file after each run."""
    path = out.absolute() / "warehouse.duckdb"
    if not path.is_file():
        raise UsageError(
            f"There is no warehouse in {out}. Build one with `make demo`, or with "
            f"`firmstress run DATA --out {out}`."
        )
    try:
        with duckdb.connect(path.resolve(), read_only=True) as connection:
            connection.execute("select * from marts.fct_loan_risk limit 0")
    except duckdb.CatalogException:
        raise UsageError(
            f"{path} lacks the marts that the dashboard reads. If an earlier release built it, "
            f"add them with `firmstress dbt build -s dim_mart --out {out}`."
        ) from None
    except duckdb.Error as error:
        raise UsageError(f"{path} cannot be opened.\n{error}") from None
    return path


def listen(port: int) -> socket.socket:
    try:
        return socket.create_server((HOST, port))
    except (OSError, OverflowError) as error:
        raise UsageError(
            f"Port {port} cannot be used: {error}. Choose another: `make dashboard PORT=8089`."
        ) from None


def kept_secret(path: Path) -> str:
    """Made on first use, and readable by its owner alone."""
    if not (path.exists() and path.read_text()):
        path.touch(mode=0o600)
        path.write_text(secrets.token_urlsafe(24))
    return path.read_text().strip()


def create_tables(state: Path) -> None:
    """Superset's own tables and roles, once for each of its versions."""
    done, log = state / f"ready-{version('apache-superset')}", state / "setup.log"
    if done.exists() and (state / "superset.db").exists():
        return
    print("Setting Superset up. This happens once.", file=sys.stderr)
    superset = Path(sys.executable).with_name("superset")
    with log.open("w") as output:
        for command in (["db", "upgrade"], ["init"]):
            if subprocess.run([superset, *command], stdout=output, stderr=output).returncode:
                sys.exit(f"Failed: `superset {' '.join(command)}`. See {log}.")
    done.touch()


def start_superset() -> Any:
    with contextlib.redirect_stdout(sys.stderr):  # It announces its configuration file.
        from superset.app import create_app

        return create_app()


def import_dashboard(password: str) -> None:
    """The files replace their earlier import. Charts saved under other names are kept."""
    from superset import db, security_manager
    from superset.commands.importers.v1.assets import ImportAssetsCommand
    from superset.utils.core import override_user

    user = security_manager.find_user(USER) or security_manager.add_user(
        USER, "Local", "Analyst", "admin@localhost", security_manager.find_role("Admin"), password
    )
    security_manager.reset_password(user.id, password)
    assets = HERE / "assets"
    files = {
        path.relative_to(assets).as_posix(): path.read_text(encoding="utf-8")
        for path in sorted(assets.rglob("*.yaml"))
    }
    # As a dashboard, which the web page takes, an import would leave changed charts as they were.
    files["metadata.yaml"] = files["metadata.yaml"].replace("type: Dashboard", "type: assets")
    with override_user(user):
        ImportAssetsCommand(files).run()
    db.session.remove()
    db.engine.dispose()


def serve(app: Any, listener: socket.socket, password: str) -> None:
    from gunicorn.app.base import BaseApplication

    address = f"http://{HOST}:{listener.getsockname()[1]}/superset/dashboard/firmstress/"
    options = {
        "bind": f"fd://{listener.detach()}",
        "threads": 8,
        "timeout": 300,
        "graceful_timeout": 2,
        "loglevel": "warning",
        "control_socket_disable": True,
    }

    class Server(BaseApplication):
        def load_config(self) -> None:
            for name, value in options.items():
                self.cfg.set(name, value)

        def load(self) -> Any:
            return app

    print(f"Dashboard: {address}\nUser: {USER}\nPassword: {password}\nCtrl-C stops it.", flush=True)
    Server().run()


if __name__ == "__main__":
    try:
        main()
    except KeyboardInterrupt:
        sys.exit(130)
