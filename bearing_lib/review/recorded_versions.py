"""The versions that a dossier claims to be made with. They are untrusted text."""

import re
from dataclasses import dataclass

from bearing_lib.messages import Message
from bearing_lib.report.versions import LIBRARIES, PINNED, pins, versions

_OURS, _PYTHON = "bearing_lib", "python"
_NAMES = (_OURS, _PYTHON, *LIBRARIES, *PINNED)
_VERSION = re.compile(
    r"[0-9]{1,8}(\.[0-9]{1,8}){0,4}((a|b|rc|\.post|\.dev)[0-9]{1,8}){0,3}(\+[a-z0-9.]{1,24})?"
)


@dataclass(frozen=True)
class RecordedVersions:
    versions: dict[str, str]
    # Empty in a dossier of an early release.
    pins: dict[str, str]

    @property
    def is_this_release(self) -> bool:
        return self.versions.get(_OURS) == versions()[_OURS]

    @property
    def are_plain(self) -> bool:
        """A rebuild prints them, so any other text could be had on a page that verifies."""
        installed = versions() | pins()
        claims = [*self.versions.items(), *self.pins.items()]
        return all(_is_plain(name, version) or installed.get(name) == version for name, version in claims)

    def differences(self) -> list[str]:
        """From those installed. What is no known name or no version is shown as a question mark."""
        found = []
        for then, now, names in (
            (self.versions, versions(), versions() | self.versions),
            (self.pins, pins(), self.pins),
        ):
            for name in names:
                if then.get(name) != now.get(name):
                    known = name if name in _NAMES else "?"
                    found.append(f"{known} {_shown(name, then)} ≠ {now.get(name, '—')}")
        return list(dict.fromkeys(found))

    def how_to_install(self) -> Message:
        """Names only libraries that we use. bearing_lib is not on PyPI, where it may be a stranger's."""
        recorded = self.pins | self.versions
        # PyPI has no local versions, such as 2.1+mkl.
        requirements = [
            f"{name}=={recorded[name].partition('+')[0]}"
            for name in (*LIBRARIES, *PINNED)
            if _is_plain(name, recorded.get(name, ""))
        ]
        return Message(
            "review.install-recorded",
            python=_shown(_PYTHON, self.versions),
            ours=_shown(_OURS, self.versions),
            command=" ".join(['python -m pip install ".[sign]"', *requirements]),
        )


def _is_plain(name: str, version: str) -> bool:
    return name in _NAMES and _VERSION.fullmatch(version) is not None


def _shown(name: str, recorded: dict[str, str]) -> str:
    if name not in recorded:
        return "—"
    return recorded[name] if _is_plain(name, recorded[name]) else "?"
