"""What `serve` asks of its scheduler process. Imports nothing slow."""

import datetime as dt
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from ...model.errors import Fault, InputError


@dataclass(frozen=True, slots=True, kw_only=True)
class Plan:
    folders: tuple[Path, ...]
    every: int = 0  # seconds; with 0 and no cron, runs happen only at the start and on request
    cron: str | None = None
    prefect_port: int = 0

    def as_arguments(self) -> list[str]:
        return [str(self.every), self.cron or "", str(self.prefect_port), *map(str, self.folders)]

    @classmethod
    def from_arguments(cls, arguments: list[str]) -> Self:
        every, cron, port, *folders = arguments
        return cls(folders=tuple(map(Path, folders)), every=int(every), cron=cron or None, prefect_port=int(port))

    def described(self) -> str:
        times = [f"alle {self.every} Sekunden" if self.every > 1 else "jede Sekunde"] if self.every else []
        times += [f"nach dem Zeitplan „{self.cron}“"] if self.cron else []
        return f"Der Eingang wird {' und '.join(times) or 'beim Start und nach dem Hochladen'} übernommen."


def check_cron(expression: str) -> None:
    from cronsim import CronSim, CronSimError

    try:
        if len(expression.split()) == 5:
            next(CronSim(expression, dt.datetime.now()))
            return
    except (CronSimError, StopIteration):
        pass
    message = (
        f"„{expression}“ ist kein Zeitplan. Nennen Sie Minute, Stunde, Tag, Monat und Wochentag, "
        'etwa "*/5 6-18 * * 1-5".'
    )
    raise InputError(Fault(message, "--cron"))
