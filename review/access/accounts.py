"""Who may sign in, and under which public names the server answers. Kept with the user, never in a project."""

import os
from dataclasses import dataclass, replace
from enum import StrEnum
from pathlib import Path

from argon2 import PasswordHasher
from argon2.exceptions import InvalidHashError, VerificationError
from filelock import FileLock
from platformdirs import user_config_path

from ...formats.storage import write_atomically
from ...model.codec import from_json, to_json
from ...model.errors import Fault, InputError
from ...model.text import plain_line
from .hosts import host_name

MIN_PASSWORD, MAX_PASSWORD, MAX_NAME = 10, 200, 80


class Role(StrEnum):
    EDIT = "edit"
    READ = "read"
    UPLOAD = "upload"  # hands in scans and sees nothing, as from a foreman's phone


ROLE_NAMES = {Role.EDIT: "bearbeiten", Role.READ: "nur lesen", Role.UPLOAD: "nur Scans abgeben"}


@dataclass(frozen=True, slots=True, kw_only=True)
class Account:
    name: str
    role: Role
    password_hash: str
    projects: tuple[str, ...] = ()  # folders; none means all

    def may_see(self, folder: Path) -> bool:
        return not self.projects or folder in map(Path, self.projects)


@dataclass(frozen=True, slots=True, kw_only=True)
class Access:
    accounts: tuple[Account, ...] = ()
    hosts: tuple[str, ...] = ()

    def find(self, name: str) -> Account | None:
        return next((account for account in self.accounts if login_key(account.name) == login_key(name)), None)


def login_key(name: str) -> str:
    return tidy_name(name).casefold()


def tidy_name(name: str) -> str:
    return plain_line(name)[:MAX_NAME]


def password_matches(account: Account | None, password: str) -> bool:
    """Takes as long for a name that does not exist, so the time gives no names away."""
    if account is None:
        PasswordHasher().hash(password[:MAX_PASSWORD])
        return False
    try:
        return PasswordHasher().verify(account.password_hash, password[: MAX_PASSWORD + 1])
    except (VerificationError, InvalidHashError):
        return False


def _hashed(password: str) -> str:
    if not MIN_PASSWORD <= len(password) <= MAX_PASSWORD:
        raise InputError(f"Ein Passwort hat {MIN_PASSWORD} bis {MAX_PASSWORD} Zeichen. Gut sind mehrere Wörter.")
    return PasswordHasher().hash(password)


class Accounts:
    """Reads its file at every use, so a removed account is locked out at once."""

    def __init__(self, path: Path | None = None) -> None:
        usual = user_config_path("gleitwerk", appauthor=False) / "konten.json"
        self.path = path or Path(os.environ.get("GLEITWERK_ACCOUNTS") or usual)

    def read(self) -> Access:
        try:
            return from_json(Access, self.path.read_bytes())
        except FileNotFoundError:
            return Access()
        except (OSError, ValueError):
            message = "Die Datei mit den Konten ist nicht lesbar. Stellen Sie sie wieder her oder löschen Sie sie."
            raise InputError(Fault(message, str(self.path))) from None

    def add(self, name: str, password: str, role: Role = Role.EDIT, projects: tuple[Path, ...] = ()) -> Account:
        folders = tuple(str(folder.resolve()) for folder in projects)
        account = Account(name=tidy_name(name), role=role, password_hash=_hashed(password), projects=folders)
        if not account.name:
            raise InputError("Der Name fehlt. Er steht später bei jeder Entscheidung dieses Kontos.")
        with self._locked():
            access = self.read()
            if access.find(name):
                raise InputError(f"Ein Konto „{account.name}“ gibt es schon. Wählen Sie einen anderen Namen.")
            self._write(replace(access, accounts=(*access.accounts, account)))
        return account

    def set_password(self, name: str, password: str) -> Account:
        with self._locked():
            access, old = self._holding(name)
            new = replace(old, password_hash=_hashed(password))
            self._write(replace(access, accounts=tuple(new if one is old else one for one in access.accounts)))
        return new

    def set_rights(self, name: str, role: Role, projects: tuple[Path, ...]) -> None:
        with self._locked():
            access, old = self._holding(name)
            new = replace(old, role=role, projects=tuple(str(folder.resolve()) for folder in projects))
            self._write(replace(access, accounts=tuple(new if one is old else one for one in access.accounts)))

    def follow_move(self, old: Path, new: Path) -> None:
        """Whoever saw the project in its old folder sees it in the new one."""
        for account in self.read().accounts:
            if account.projects and account.may_see(old):
                self.set_rights(account.name, account.role, (*map(Path, account.projects), new))

    def remove(self, name: str) -> None:
        with self._locked():
            access, old = self._holding(name)
            self._write(replace(access, accounts=tuple(one for one in access.accounts if one is not old)))

    def set_hosts(self, names: list[str]) -> None:
        if wrong := [name for name in names if not host_name(name)]:
            raise InputError(f"„{wrong[0]}“ ist kein Rechnername. Schreiben Sie zum Beispiel gleitwerk.example.org.")
        with self._locked():
            self._write(replace(self.read(), hosts=tuple(filter(None, map(host_name, names)))))

    def _holding(self, name: str) -> tuple[Access, Account]:
        access = self.read()
        if not (account := access.find(name)):
            raise InputError(f"Ein Konto „{name}“ gibt es nicht. Die Namen zeigt „gleitwerk accounts list“.")
        return access, account

    def _locked(self) -> FileLock:
        self.path.parent.mkdir(parents=True, exist_ok=True)
        return FileLock(self.path.with_suffix(".lock"))

    def _write(self, access: Access) -> None:
        write_atomically(self.path, to_json(Access, access).encode(), mode=0o600)
