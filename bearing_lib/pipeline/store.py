"""The output folder, and the manifests by which a build tells the files that it wrote from the user's.

A dossier is built in a staging folder and swapped in whole. The user's files in its folder are kept.
"""

import hashlib
import json
import shutil
import stat
import tempfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import Any

from bearing_lib.core.errors import BuildError
from bearing_lib.core.messages import Message
from bearing_lib.report.formats import FORMATS, MANIFEST, RECORD, RESULTS, SIGNED, WORD
from bearing_lib.report.record import Record, sha256_of

# Such a file marks a dossier as out of date. It is not hidden, so that CI artifacts keep it.
_MARK_SUFFIX = ".out-of-date.txt"
_SEAL_KEY = "bearing_files"


class Store:
    def __init__(self, root: Path) -> None:
        self.root = root
        self._work = root / ".building"
        self._replaced = self._work / "replaced"
        self._fingerprints: dict[tuple[object, ...], str | None] = {}

    @contextmanager
    def opened(self, waiting: Callable[[], None] = lambda: None) -> Iterator[None]:
        """Lock the folder. Another build into the same folder calls `waiting` and waits its turn."""
        # Workers and exporters import this module too, and take no lock.
        from filelock import FileLock, Timeout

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
        """An intact dossier's fingerprint, or None. Files are hashed again only if any has been touched."""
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
            _carry_over(target, stage)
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
            (self.root / f"{case_id}{_MARK_SUFFIX}").touch()
            (self.root / f"{case_id}{_MARK_SUFFIX}").write_text(reason + "\n", encoding="utf-8")

    def unmark(self, case_id: str) -> None:
        (self.root / f"{case_id}{_MARK_SUFFIX}").unlink(missing_ok=True)

    def marks(self) -> dict[str, str]:
        files = {file.name.removesuffix(_MARK_SUFFIX): file for file in self.root.glob(f"*{_MARK_SUFFIX}")}
        return {name: file.read_text("utf-8", errors="replace").strip() for name, file in files.items()}

    def built_from(self, file_name: str) -> list[str]:
        """The ids of the dossiers whose case file had this name."""
        inputs = {folder.name: record.inputs for folder in self.dossiers() if (record := read_record(folder))}
        return [name for name, files in inputs.items() if files and files[0].name == file_name]

    def write(self, name: str, content: bytes) -> None:
        draft = self._work / name
        draft.write_bytes(content)
        draft.replace(self.root / name)

    def _restore(self) -> None:
        """Put back each dossier that was moved out but not replaced, and delete the replaced dossiers."""
        for folder in list(self._replaced.glob("*")):
            if (self.root / folder.name).exists():
                remove_tree(folder)
            else:
                folder.rename(self.root / folder.name)

    def _recover(self) -> None:
        self._restore()
        remove_tree(self._work)


def _carry_over(old: Path, new: Path) -> None:
    """Copy signed copies, and whatever else no build wrote, into the new dossier."""
    ours = _built_files(old)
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
    """Rename an edited Word copy, which would otherwise be lost or pass for the new dossier's copy."""
    copy = folder / WORD.file_name(folder.name)
    if copy.name in ours and copy.is_file() and sha256_of(copy) != ours[copy.name]:
        names = (folder / WORD.file_name(f"{folder.name}.earlier-{number}") for number in count(1))
        copy.rename(next(name for name in names if not name.exists()))


def remove_tree(folder: Path) -> None:
    """Delete as much of a folder as possible, read-only files included."""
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


def write_manifest(folder: Path, fingerprint: str) -> None:
    files = sorted(file.relative_to(folder).as_posix() for file in folder.rglob("*") if file.is_file())
    manifest = {"fingerprint": fingerprint, "files": {name: sha256_of(folder / name) for name in files}}
    (folder / MANIFEST).write_bytes((json.dumps(manifest, ensure_ascii=False, indent=1) + "\n").encode())


def _read_manifest(folder: Path) -> tuple[str | None, dict[str, str]]:
    try:
        manifest = _read_json(folder / MANIFEST)
        return manifest["fingerprint"], dict(manifest["files"])
    except (ValueError, KeyError, TypeError):
        return None, {}


def _read_json(file: Path) -> dict[str, Any]:
    try:
        return dict(json.loads(file.read_bytes()))
    except (OSError, ValueError, TypeError, RecursionError):
        return {}


def read_record(folder: Path) -> Record | None:
    try:
        return Record.from_dict(_read_json(folder / RECORD))
    except (LookupError, ValueError, TypeError, AttributeError):
        return None


def is_dossier(folder: Path) -> bool:
    """Whether a build wrote the folder, even if files are lost. Content decides, as names may be a user's."""
    return folder.is_dir() and bool(
        _read_manifest(folder)[0]
        or read_record(folder)
        or _read_json(folder / RESULTS).keys() >= {"verdict", "bearings"}
    )


def _built_files(folder: Path) -> dict[str, str | None]:
    """The names of the files that a build wrote into a dossier, each with its hash if that is still known."""
    if not is_dossier(folder):
        return {}
    record = read_record(folder)
    inputs = (
        {item.name: item.sha256 for item in record.inputs if item.is_data and item.is_small} if record else {}
    )
    return {**inputs, **_read_manifest(folder)[1], **dict.fromkeys((MANIFEST, *_expected_files(folder)))}


def has_word_copy(folder: Path) -> bool:
    """Whether the dossier holds a Word copy that its build wrote, edited since or not."""
    name = WORD.file_name(folder.name)
    return name in _read_manifest(folder)[1] and (folder / name).is_file()


def _expected_files(folder: Path) -> set[str]:
    return {RECORD, RESULTS, *(form.file_name(folder.name) for form in FORMATS)}


def fingerprint_if_whole(folder: Path) -> str | None:
    """The dossier's fingerprint; None if any of its files is missing or has changed, the Word copy aside."""
    fingerprint, files = _read_manifest(folder)
    files.pop(WORD.file_name(folder.name), None)
    try:
        unchanged = all(sha256_of(folder / name) == digest for name, digest in files.items())
    except OSError:
        return None
    return fingerprint if unchanged and _expected_files(folder) <= files.keys() else None


def seal(notebook: Any, name: str, others: Mapping[str, bytes]) -> None:
    """Record the hashes of a change report's files in its notebook, whose file is called `name`."""
    files = {name: _cell_sources(notebook), **others}
    notebook.metadata[_SEAL_KEY] = {file: hashlib.sha256(data).hexdigest() for file, data in files.items()}


def changed_since_sealed(files: Sequence[Path], notebook: Path) -> list[Path]:
    """The `files` that exist and do not match the hashes that `seal` recorded in `notebook`."""
    found = {file: file.read_bytes() for file in files if file.exists()}
    sealed = {}
    with suppress(ValueError, LookupError, TypeError):
        content = json.loads(found[notebook])
        sealed, found[notebook] = dict(content["metadata"][_SEAL_KEY]), _cell_sources(content)
    return [file for file, data in found.items() if sealed.get(file.name) != hashlib.sha256(data).hexdigest()]


def _cell_sources(notebook: Any) -> bytes:
    """The cells' text, which a person may have edited. In a file, a cell's source is a list of lines."""
    return json.dumps(["".join(cell["source"]) for cell in notebook["cells"]]).encode()
