"""`verify` and `sign`."""

import getpass
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from bearing_lib.cli.status import NOT_CHECKED, NOT_PASSED, OK
from bearing_lib.cli.terminal import say
from bearing_lib.errors import BuildError, InputError, printable
from bearing_lib.messages import Message, words

_PASSPHRASE = "BEARING_KEY_PASSPHRASE"


def run_verify(pdf: Path, trust: Sequence[Path], inputs: Sequence[Path]) -> int:
    from bearing_lib.review.verify import verify

    report = verify(pdf, trust=trust, inputs=inputs)
    for outcome, message in report.lines:
        print(f"{words(f'mark-{outcome}'):<13}{printable(message.advice())}")
    say(f"verified-{report.outcome}", file=str(pdf))
    return {"ok": OK, "failed": NOT_PASSED, "unchecked": NOT_CHECKED}[report.outcome]


def run_sign(pdf: Path, key: Path, reason: str | None) -> None:
    from bearing_lib.review.sign_extra import has_sign_extra

    if not has_sign_extra():
        raise BuildError(Message("review.needs-sign-extra"))
    from bearing_lib.review.out_of_date import refuse_out_of_date
    from bearing_lib.review.signing import sign

    refuse_out_of_date(pdf)

    def passphrase() -> str:
        if _PASSPHRASE in os.environ:
            return os.environ[_PASSPHRASE]
        if not sys.stdin.isatty():
            raise InputError.at(Message("review.passphrase-wanted", variable=_PASSPHRASE), str(key))
        return getpass.getpass(printable(words("passphrase", file=key.name)) + " ")

    say("signed", file=str(sign(pdf, key, passphrase, reason)))
