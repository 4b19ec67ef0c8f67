"""Replacing a dossier's folder without losing what people keep in it."""

import shutil
import stat
from collections.abc import Mapping
from contextlib import suppress
from itertools import count
from pathlib import Path

from bearing_lib.errors import BuildError
from bearing_lib.messages import Message
from bearing_lib.pipeline.manifest import own_files
from bearing_lib.report.formats import WORD
from bearing_lib.report.hashes import sha256_of


def carry_over(old: Path, new: Path) -> None:
    """Copy signed copies, and whatever else no build wrote, into the new dossier."""
    ours = own_files(old)
    _set_aside_edited_copy(old, ours)

    def left_behind(folder: str, names: list[str]) -> list[str]:
        files = [file for name in names if (file := Path(folder, name)).is_file() or file.is_symlink()]
        return [file.name for file in files if is_replaced(file)]

    def is_replaced(file: Path) -> bool:
        name = file.relative_to(old).as_posix()
        if not (new / name).exists():
            return file.is_file() and name in ours and ours[name] in (None, sha256_of(file))
        if name not in ours and not (file.is_file() and sha256_of(file) == sha256_of(new / name)):
            raise BuildError(Message("build.not-ours", file=str(file)))
        return True

    shutil.copytree(old, new, symlinks=True, ignore=left_behind, dirs_exist_ok=True)


def _set_aside_edited_copy(folder: Path, ours: Mapping[str, str | None]) -> None:
    """Under its own name, an edited Word copy would be lost, or pass for the new dossier's."""
    copy = folder / WORD.file_name(folder.name)
    if copy.name in ours and copy.is_file() and sha256_of(copy) != ours[copy.name]:
        names = (folder / WORD.file_name(f"{folder.name}.earlier-{number}") for number in count(1))
        copy.rename(next(name for name in names if not name.exists()))


def remove_tree(folder: Path) -> None:
    """As far as possible, read-only parts included."""
    if folder.is_symlink():
        folder.unlink()
        return
    shutil.rmtree(folder, ignore_errors=True)
    if folder.exists():
        _make_writable(folder)
        shutil.rmtree(folder, ignore_errors=True)


def _make_writable(path: Path) -> None:
    with suppress(OSError):
        if not path.is_symlink():
            path.chmod(stat.S_IRWXU)
            for inner in path.iterdir() if path.is_dir() else ():
                _make_writable(inner)
