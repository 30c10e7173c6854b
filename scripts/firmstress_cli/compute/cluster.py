"""Run tasks on a Dask distributed cluster."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field
from functools import partial
from itertools import count
from pathlib import Path
from threading import Lock
from typing import Any
from uuid import uuid4

from threadpoolctl import threadpool_limits

from firmstress.errors import InputError
from firmstress.validation.study import Study
from firmstress.workers import Runner, Work, on_threads
from firmstress_cli.compute.software import software_hash

_SECONDS_TO_CONNECT = 10
_LOSSES_WHILE_SENDING = 3


@dataclass
class Cluster:
    client: Any
    leaving: ExitStack  # Takes away, when the run ends, what it put on the workers.
    studies: dict[Study, str] = field(default_factory=dict)
    queueing: Lock = field(default_factory=Lock)
    turns: Iterator[int] = field(default_factory=count)

    def __call__(
        self, work: Work, shared: Any, tasks: Sequence[Any], cores: int
    ) -> Iterator[tuple[int, Any]]:
        from distributed import as_completed

        with ExitStack() as finishing:
            with self.queueing:
                name = self._send(shared, finishing)
                # Earlier tasks first: neighbours share a window's resampling.
                positions = {
                    self.client.submit(
                        partial(_run, work, task, name), pure=False, priority=-next(self.turns)
                    ): position
                    for position, task in enumerate(tasks)
                }
            for future in as_completed(list(positions), loop=self.client.loop):
                yield positions.pop(future), future.result()

    def lodge(self, plugin: Any, until: ExitStack, losses: int = 0) -> str:
        """Put it on every worker, those that join later too, and give its name there."""
        name = f"firmstress-{uuid4().hex}"
        until.callback(self._remove, name)
        try:
            self.client.register_plugin(plugin, name=name)
        except OSError:  # A worker has died. The others may not have it yet.
            self._remove(name)
            if losses == _LOSSES_WHILE_SENDING:
                raise
            return self.lodge(plugin, until, losses + 1)
        return name

    def _remove(self, name: str) -> None:
        with suppress(Exception):  # A cluster that has gone must not fail a finished run.
            self.client.unregister_worker_plugin(name)

    def _send(self, shared: Any, finishing: ExitStack) -> str:
        """The training rows serve many stages, so they stay on the workers between them."""
        from firmstress_cli.compute.residents import Resident

        if not isinstance(shared, Study):
            return self.lodge(Resident(shared), finishing)
        if shared not in self.studies:
            self.studies[shared] = self.lodge(Resident(shared), self.leaving)
        return self.studies[shared]


@contextmanager
def connect(address: str | None, project: Path | None = None) -> Iterator[Runner]:
    """The cluster at `address`, or this machine's cores. `project` may have models to send."""
    if address is None:
        yield on_threads
        return
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            "--scheduler needs Dask. Install firmstress with its `cluster` extra."
        ) from None
    try:
        client = Client(address, timeout=_SECONDS_TO_CONNECT, set_as_default=False)
    except (OSError, ValueError):
        raise InputError(
            f"No Dask scheduler answers at {address}. Start one with `dask scheduler`, "
            "or leave out --scheduler to use this machine."
        ) from None
    with client, ExitStack() as leaving:
        _require_workers(client, address)
        cluster = Cluster(client, leaving)
        if project:
            from firmstress_cli.compute.residents import PlugIns

            cluster.lodge(PlugIns(project), leaving)
        yield cluster


def _require_workers(client: Any, address: str) -> None:
    try:
        client.wait_for_workers(1, timeout=_SECONDS_TO_CONNECT)
    except TimeoutError:
        raise InputError(
            f"The scheduler has no workers. Start some with `dask worker {address}`."
        ) from None
    try:
        hashes = set(client.run(software_hash).values())
    except Exception as error:  # Whatever a worker raises on failing to import this package.
        raise InputError(
            f"The workers cannot run firmstress ({error}). Install it on them."
        ) from None
    if hashes != {software_hash()}:
        raise InputError(
            "A worker has other versions of firmstress or its libraries. Install the same ones."
        )


def _run(work: Work, task: Any, resident: str) -> Any:
    from distributed import get_worker

    threadpool_limits(1)  # As on local cores, so that the results are the same.
    return work(get_worker().plugins[resident].content, task)
