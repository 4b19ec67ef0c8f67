"""The `bearing` command. Each command imports what it needs when it runs, to keep `check` quick."""

import atexit
import gc
import os
import signal
import sys
import traceback
import warnings

from bearing_lib.core.errors import BearingError, InputError, storage_error
from bearing_lib.core.messages import Message


def main() -> None:
    # No command does linear algebra, and starting its threads would take longer than a check.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(100_000)
    if not sys.warnoptions:
        # What the libraries warn each other of is no concern of the user's.
        warnings.simplefilter("ignore")
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    from bearing_lib.cli.commands import app
    from bearing_lib.cli.terminal import BAD_INPUT, FAILED, complain, prepare_streams

    prepare_streams()
    # Collecting the libraries' objects on the way out would take a tenth of a check.
    atexit.register(gc.freeze)
    try:
        app(prog_name="bearing")
    except BearingError as error:
        complain(error)
        sys.exit(BAD_INPUT if isinstance(error, InputError) else FAILED)
    except OSError as error:
        complain(storage_error(error))
    except SystemExit as stop:
        # Typer ends with 130 on Ctrl-C.
        if stop.code != 130:
            raise
        complain(Message("terminal.interrupted"))
    except Exception:
        complain(Message("build.internal", detail=traceback.format_exc()))
    sys.exit(FAILED)
