"""Typst's compiler, with its own fonts and the user's but none of this machine's."""

import shutil
from functools import lru_cache
from pathlib import Path

import typst

from bearing_lib.report.formats.content import Content


def compiler_for(content: Content, root: Path) -> typst.Compiler:
    """`root` is a folder in the content's `scratch` that lasts as long as the compiler is used."""
    if not content.fonts:
        return _warm_compiler(content.scratch)
    # Typst takes fonts by the folder.
    folders = [root / f".font-{number}" for number in range(len(content.fonts))]
    for folder, font in zip(folders, content.fonts, strict=True):
        folder.mkdir(exist_ok=True)
        shutil.copyfile(font, folder / font.name)
    return typst.Compiler(root=content.scratch, font_paths=list(folders), ignore_system_fonts=True)


@lru_cache(maxsize=1)
def _warm_compiler(scratch: Path) -> typst.Compiler:
    return typst.Compiler(root=scratch, font_paths=[], ignore_system_fonts=True)
