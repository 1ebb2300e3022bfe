"""The folder that holds one catalogue's database, files and secret key."""

import contextlib
import os
import secrets
import tempfile
from pathlib import Path

import platformdirs
from django.core.exceptions import ImproperlyConfigured


def open_home() -> Path:
    """Return the data folder, made private to this user if it is new."""
    chosen = os.environ.get("DIDASCALIA_HOME") or platformdirs.user_data_dir("didascalia", False)
    home = Path(chosen).expanduser().resolve()
    try:
        home.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise ImproperlyConfigured(
            f"Cannot use {home} as the data folder ({error.strerror}). "
            "Set DIDASCALIA_HOME to a folder that you can write to."
        ) from error
    return home


def secret_key(home: Path) -> str:
    """Return the catalogue's key, made on first use. Processes that start together get one key."""
    path = home / "secret-key"
    if not path.exists():
        with tempfile.TemporaryDirectory(dir=home) as folder:
            draft = Path(folder, path.name)
            draft.touch(mode=0o600)
            draft.write_text(secrets.token_urlsafe(48), encoding="ascii")
            with contextlib.suppress(FileExistsError):
                try:
                    path.hardlink_to(draft)
                except OSError:  # Another process was first, or the disk has no hard links.
                    if not path.exists():
                        draft.rename(path)
    return path.read_text(encoding="ascii").strip()


def last_address(home: Path) -> str:
    """The loopback address at which this catalogue was last served."""
    path = home / "address"
    return (path.exists() and path.read_text(encoding="ascii").strip()) or "http://127.0.0.1:8000"


def remember_address(home: Path, address: str) -> None:
    (home / "address").write_text(address, encoding="ascii")
