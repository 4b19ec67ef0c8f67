"""A worker process: it reads jobs from its standard input, and answers each with None or an error.

Before that it may tell how many of a case's points it has studied, and of how many.

When that input closes, as it does even if the parent is killed, the worker stops its kernel and ends.
"""

import gc
import os
import pickle
import sys
import threading
import traceback
from contextlib import suppress
from pathlib import Path
from queue import SimpleQueue
from typing import BinaryIO

from bearing_lib.core.errors import BearingError, BuildError, storage_error
from bearing_lib.core.messages import Message
from bearing_lib.pipeline.workers.kernel import Kernel
from bearing_lib.pipeline.workers.pool import clear_away


def _listen(source: BinaryIO, jobs: SimpleQueue[bytes], scratch: Path) -> None:
    with suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            jobs.put(pickle.load(source))
    clear_away(scratch)
    os._exit(0)


def main(scratch: Path) -> None:
    source, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    # On Windows, loading NumPy's or SciPy's libraries looks at the standard input, and hangs while a thread
    # waits to read that (numpy issue 24290).
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    kernel = Kernel(scratch)
    jobs: SimpleQueue[bytes] = SimpleQueue()
    threading.Thread(target=_listen, args=(source, jobs, scratch), daemon=True).start()
    # The kernel starts meanwhile.
    from bearing_lib.pipeline.workers.builder import Builder
    from bearing_lib.pipeline.workers.pool import ReviewJob

    def tell(news: object) -> None:
        pickle.dump(news, answers)
        answers.flush()

    builder = Builder(scratch, kernel)
    gc.freeze()
    gc.set_threshold(50_000)
    gc.enable()
    while True:
        answer: BearingError | None = None
        try:
            job = pickle.loads(jobs.get())
            if isinstance(job, ReviewJob):
                builder.build_review(job)
            else:
                builder.build_dossier(job, lambda done, total: tell((done, total)))
        except BearingError as error:
            answer = error
        except OSError as error:
            answer = storage_error(error)
        except Exception:
            answer = BuildError(Message("build.internal", detail=traceback.format_exc()))
        tell(answer)


if __name__ == "__main__":
    gc.disable()
    main(Path(sys.argv[1]))
