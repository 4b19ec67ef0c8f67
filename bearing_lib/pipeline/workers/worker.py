"""A worker process, which reads jobs from its standard input and answers each with None or an error.

Before the answer it may report progress: the number of study points that are done, and their total.

When the input closes, as it does even if the parent is killed, the worker stops its kernel and ends.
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
from bearing_lib.pipeline.workers.pool import clean_up_worker


def _listen(source: BinaryIO, jobs: SimpleQueue[bytes], scratch: Path) -> None:
    with suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            jobs.put(pickle.load(source))
    clean_up_worker(scratch)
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
    # These imports are slow, so they run while the kernel is starting.
    from bearing_lib.pipeline.workers.builder import Builder
    from bearing_lib.pipeline.workers.pool import ReviewJob

    def send(message: object) -> None:
        pickle.dump(message, answers)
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
                builder.build_dossier(job, lambda done, total: send((done, total)))
        except BearingError as error:
            answer = error
        except OSError as error:
            answer = storage_error(error)
        except Exception:
            answer = BuildError(Message("build.internal", detail=traceback.format_exc()))
        send(answer)


if __name__ == "__main__":
    gc.disable()
    main(Path(sys.argv[1]))
