"""The folder that holds one site's database and secret key."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path

from platformdirs import user_data_path

from rostering.errors import InputError


def site_folder() -> Path:
    folder = Path(os.environ.get("STEPROSTER_DATA") or user_data_path("steproster")).expanduser().resolve()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder} cannot be made: {error.strerror}.", "STEPROSTER_DATA") from None
    if not os.access(folder, os.W_OK):
        raise InputError(f"{folder} cannot be written to.", "STEPROSTER_DATA")
    return folder


def secret_key(folder: Path) -> str:
    """Made on first use. It is linked into place whole, so processes that start together agree on it."""
    path = folder / "secret-key"
    if not path.exists():
        with tempfile.NamedTemporaryFile("w", dir=folder) as draft, suppress(FileExistsError):
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            os.link(draft.name, path)
    return path.read_text().strip()
