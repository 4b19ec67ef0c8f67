"""Files and folders by their SHA-256."""

import hashlib
from collections.abc import Iterable
from pathlib import Path


def sha256_of(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def sha256_of_tree(root: Path, files: Iterable[Path]) -> str:
    digest = hashlib.sha256()
    for name in sorted(file.relative_to(root).as_posix() for file in files):
        # Git may have changed the line ends on the way here.
        content = (root / name).read_bytes().replace(b"\r\n", b"\n")
        digest.update(f"{name}\0{len(content)}\0".encode() + content)
    return digest.hexdigest()


def template_files(folder: Path) -> list[Path]:
    files = (file.relative_to(folder) for file in folder.rglob("*") if file.is_file())
    return [folder / file for file in files if not any(part.startswith(".") for part in file.parts)]


def measure(path: Path, is_folder: bool) -> tuple[str, int]:
    """Its SHA-256, and its bytes or its number of files."""
    if not is_folder:
        return sha256_of(path), path.stat().st_size
    next(path.iterdir(), None)  # Unlike a search, this fails where the folder is missing.
    return sha256_of_tree(path, template_files(path)), len(template_files(path))
