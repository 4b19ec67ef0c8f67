"""The output folder. A dossier is made aside and swapped in whole, and other files there are kept."""

import shutil
import stat
import tempfile
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

from filelock import FileLock, Timeout

from bearing_lib.core.errors import BuildError
from bearing_lib.core.messages import Message
from bearing_lib.pipeline.manifest import fingerprint_if_whole, is_dossier, own_files, read_record
from bearing_lib.report.formats import SIGNED, WORD
from bearing_lib.report.record import sha256_of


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


# Beside a dossier that does not match its case. It is not hidden, so that CI artifacts keep it.
_MARK = ".out-of-date.txt"


class Store:
    def __init__(self, root: Path) -> None:
        self.root = root
        self._work = root / ".building"
        self._replaced = self._work / "replaced"
        self._fingerprints: dict[tuple[object, ...], str | None] = {}

    @contextmanager
    def opened(self, waiting: Callable[[], None] = lambda: None) -> Iterator[None]:
        """For this build alone: another one into the same folder waits its turn."""
        self.root.mkdir(parents=True, exist_ok=True)
        lock = FileLock(self.root / ".lock")
        try:
            lock.acquire(timeout=0)
        except Timeout:
            waiting()
            lock.acquire()
        try:
            self._recover()
            self._replaced.mkdir(parents=True, exist_ok=True)
            self._stages = Path(tempfile.mkdtemp(dir=self._work)).resolve()
            yield
        finally:
            try:
                self._recover()
            finally:
                lock.release()

    def dossiers(self) -> list[Path]:
        return sorted(folder for folder in self.root.iterdir() if is_dossier(folder))

    def fingerprint(self, folder: Path) -> str | None:
        """Of a dossier that is whole. Its files are hashed again only if one of them has been touched."""
        files = ((file, file.lstat()) for file in folder.rglob("*"))
        state = (folder, *((file, status.st_mtime_ns, status.st_size) for file, status in files))
        if state not in self._fingerprints:
            self._fingerprints[state] = fingerprint_if_whole(folder)
        return self._fingerprints[state]

    def stage(self, case_id: str) -> Path:
        target = self.root / case_id
        if target.exists() and not is_dossier(target):
            signed = target / SIGNED.file_name(case_id)
            if target.is_file() or any(file != signed for file in target.iterdir()):
                raise BuildError(Message("build.not-a-dossier", folder=str(target)))
        return self._stages / case_id

    def publish(self, stage: Path) -> None:
        target = self.root / stage.name
        if target.exists():
            carry_over(target, stage)
            try:
                target.rename(self._replaced / target.name)
            except PermissionError as error:
                raise BuildError(Message("build.in-use", folder=str(target), reason=error.strerror)) from None
        try:
            stage.rename(target)
        finally:
            self._restore()
        self.unmark(target.name)

    def mark(self, case_id: str, reason: str) -> None:
        # On a full disk the mark may be empty, and counts all the same.
        with suppress(OSError):
            (self.root / f"{case_id}{_MARK}").touch()
            (self.root / f"{case_id}{_MARK}").write_text(reason + "\n", encoding="utf-8")

    def unmark(self, case_id: str) -> None:
        (self.root / f"{case_id}{_MARK}").unlink(missing_ok=True)

    def marks(self) -> dict[str, str]:
        files = {file.name.removesuffix(_MARK): file for file in self.root.glob(f"*{_MARK}")}
        return {name: file.read_text("utf-8", errors="replace").strip() for name, file in files.items()}

    def built_from(self, file_name: str) -> list[str]:
        """The ids of the dossiers whose case file had this name."""
        records = {folder.name: read_record(folder) for folder in self.dossiers()}
        return [
            name for name, one in records.items() if one and one.inputs and one.inputs[0].name == file_name
        ]

    def write(self, name: str, content: bytes) -> None:
        draft = self._work / name
        draft.write_bytes(content)
        draft.replace(self.root / name)

    def _restore(self) -> None:
        """Put back a dossier that was moved out and not replaced; drop those that were."""
        for folder in list(self._replaced.glob("*")):
            if (self.root / folder.name).exists():
                remove_tree(folder)
            else:
                folder.rename(self.root / folder.name)

    def _recover(self) -> None:
        self._restore()
        remove_tree(self._work)
