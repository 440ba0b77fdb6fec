"""`gleitwerk accounts`: who may sign in to the web application."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from .common import AsJson, print_json, print_table

Name = Annotated[str, typer.Argument(metavar="NAME", help="Der Name, der bei jeder Entscheidung steht.")]

accounts = typer.Typer(no_args_is_help=True, rich_markup_mode=None, help="Konten für den Zugriff über das Netz.")


def register(app: typer.Typer) -> None:
    app.add_typer(accounts, name="accounts")


@accounts.command("add")
def add(
    name: Name,
    read_only: Annotated[bool, typer.Option("--read-only", help="Darf ansehen, aber nichts ändern.")] = False,
    upload_only: Annotated[bool, typer.Option("--upload-only", help="Darf Scans abgeben, aber nichts sehen.")] = False,
    project: Annotated[
        list[Path] | None,
        typer.Option(metavar="DIR", exists=True, file_okay=False, help="Sieht nur dieses Projekt; wiederholbar."),
    ] = None,
) -> None:
    """Ein Konto anlegen. Ab dem ersten Konto muss sich jeder anmelden."""
    from ..review.access.accounts import Accounts, Role

    if read_only and upload_only:
        raise typer.BadParameter("Wählen Sie --read-only oder --upload-only, nicht beides.")
    role = Role.READ if read_only else Role.UPLOAD if upload_only else Role.EDIT
    account = Accounts().add(name, _ask_password(), role, tuple(project or ()))
    print(f"Das Konto „{account.name}“ ist angelegt.")


@accounts.command("list")
def show(as_json: AsJson = False) -> None:
    """Die Konten und die freigegebenen Rechnernamen zeigen."""
    from ..review.access.accounts import ROLE_NAMES, Accounts

    store = Accounts()
    access = store.read()
    if as_json:
        rows = [{"name": one.name, "role": one.role, "projects": one.projects} for one in access.accounts]
        return print_json({"accounts": rows, "hosts": access.hosts})
    table = [(one.name, ROLE_NAMES[one.role], ", ".join(one.projects) or "alle") for one in access.accounts]
    if table:
        print_table(("Name", "Darf", "Projekte"), table)
    else:
        print("Es gibt keine Konten: Gleitwerk ist ohne Anmeldung erreichbar, aber nur von diesem Rechner.")
    print(f"Freigegebene Rechnernamen: {', '.join(access.hosts) or 'keine'}\nDatei: {store.path}")


@accounts.command("password")
def password(name: Name) -> None:
    """Ein neues Passwort setzen. Das meldet das Konto überall ab."""
    from ..review.access.accounts import Accounts

    print(f"„{Accounts().set_password(name, _ask_password()).name}“ hat ein neues Passwort.")


@accounts.command("remove")
def remove(name: Name) -> None:
    """Ein Konto entfernen. Seine Entscheidungen bleiben stehen."""
    from ..review.access.accounts import Accounts

    Accounts().remove(name)
    print("Das Konto ist entfernt.")


@accounts.command("hosts")
def hosts(
    names: Annotated[list[str] | None, typer.Argument(metavar="[HOST]...", help="Etwa gleitwerk.example.org.")] = None,
    clear: Annotated[bool, typer.Option("--clear", help="Alle Freigaben aufheben.")] = False,
) -> None:
    """Festlegen, unter welchen Namen der Server zusätzlich antwortet, etwa hinter einem Reverse Proxy."""
    from ..review.access.accounts import Accounts

    store = Accounts()
    if names or clear:
        store.set_hosts(names or [])
    print(f"Freigegebene Rechnernamen: {', '.join(store.read().hosts) or 'keine'}")


def _ask_password() -> str:
    """Never an argument, which other users of the machine could see. A script pipes it in."""
    if not sys.stdin.isatty():
        return sys.stdin.readline().rstrip("\r\n")
    return typer.prompt("Passwort", hide_input=True, confirmation_prompt="Noch einmal")
