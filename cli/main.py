"""The `gleitwerk` command, and the one place that turns errors into exit codes."""

import codecs
import io
import sys
from importlib import import_module
from typing import Annotated

import typer

from ..model.errors import InputError, system_fault
from ..model.text import printable
from .usage import translate_help, usage_message

# Each module has `register(app)`, and imports what is slow only inside its commands.
COMMAND_MODULES = (
    "init", "run", "serve", "read", "documents", "decide", "questions", "settle", "package", "invoices", "audit",
    "indices", "lv", "export", "calculators.commands", "accounts", "upkeep",
)  # fmt: skip


def _version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"Gleitwerk {version('gleitwerk')}")
        raise typer.Exit


def build_app() -> typer.Typer:
    app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False, rich_markup_mode=None)

    @app.callback()
    def gleitwerk(
        _: Annotated[
            bool, typer.Option("--version", callback=_version, is_eager=True, help="Die Version zeigen.")
        ] = False,
    ) -> None:
        """Stoffpreisgleitklausel abrechnen: Scans hinein, prüfbare Abrechnung heraus."""

    for name in COMMAND_MODULES:
        import_module(f".{name}", __package__).register(app)
    return app


def _as_cmd_writes(error: UnicodeError) -> tuple[str, int]:
    """Piped text that is no UTF-8 comes from `echo` in a German `cmd`."""
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp850"), error.end


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    if isinstance(sys.stdin, io.TextIOWrapper) and not sys.stdin.isatty():  # Windows would take its own code page
        codecs.register_error("gleitwerk-cmd", _as_cmd_writes)
        sys.stdin.reconfigure(encoding="utf-8-sig", errors="gleitwerk-cmd")
    sys.exit(exit_code(sys.argv[1:]))


def exit_code(arguments: list[str]) -> int:
    """Runs a command: 0 on success, 1 for refused input, 2 for wrong usage."""
    command = typer.main.get_command(build_app())
    translate_help(command)
    try:
        # Arguments are passed on, or Typer would expand * and %NAME% in a reviewer's text on Windows.
        return command.main(arguments, prog_name="gleitwerk", standalone_mode=False) or 0
    except InputError as error:
        return _fail(str(error), 1)
    except OSError as error:
        return _fail(str(system_fault(error)), 1)
    except typer.Abort:
        return _fail("Abgebrochen.", 1)
    except typer.TyperException as error:
        return _fail(usage_message(error), 2)


def _fail(message: str, code: int) -> int:
    print(printable(message, keep="\n"), file=sys.stderr)
    return code
