"""What `serve` asks of its scheduler process. Imports nothing slow."""

import datetime as dt
import json
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Self

from ...model.errors import Fault, InputError


@dataclass(frozen=True, slots=True, kw_only=True)
class Plan:
    folders: tuple[Path, ...]
    every: int = 0  # seconds; with 0 and no cron, runs happen only at the start and on request
    cron: str | None = None
    prefect_port: int = 0
    inbox: Path | None = None

    def as_line(self, requested: Path | None = None) -> bytes:
        """With a folder whose run is wanted now."""
        plan = asdict(self) | {"requested": requested}
        return f"{json.dumps(plan, default=str)}\n".encode()

    @classmethod
    def from_line(cls, line: str) -> tuple[Self, Path | None]:
        plan = json.loads(line)
        requested = plan.pop("requested")
        paths = {"folders": tuple(map(Path, plan["folders"])), "inbox": plan["inbox"] and Path(plan["inbox"])}
        return cls(**plan | paths), requested and Path(requested)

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
