"""Starting and stopping a Jupyter kernel that runs this Python, reads no user profile and leaves no files."""

import os
import sys
import tempfile
from pathlib import Path

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from jupyter_client.provisioning.local_provisioner import LocalProvisioner
from jupyter_core.utils import run_sync

from bearing_lib.core.errors import BuildError
from bearing_lib.core.messages import Message
from bearing_lib.pipeline.workers.pool import KERNEL_PID, log_tail

_MODULE = f"{__package__}.in_kernel"
_START_SECONDS = 60
_ANSWER_SECONDS = 5
_ATTEMPTS = 3
# A Unix socket's path has at most 104 bytes on macOS.
_LONGEST_SOCKET_PATH = 95
_OPTIONS = [
    "--HistoryManager.enabled=False",
    # A file beside the notebook must not stand in for a module.
    "--InteractiveShellApp.ignore_cwd=True",
    "--InteractiveShell.cache_size=0",
    "--Kernel._execute_sleep=0",
]


class Kernel:
    """The kernel starts in the background, so the worker can do other work until it calls `enter`."""

    def __init__(self, scratch: Path) -> None:
        self.scratch = scratch
        self._launch()

    def enter(self, folder: Path) -> None:
        """Wait for the kernel and move it to the notebook's folder. Replace a kernel that does not answer."""
        for attempts_left in reversed(range(_ATTEMPTS)):
            # The kernel may have died while idle, or lost a race with another kernel for a TCP port.
            if self._is_ready() and self._run(f"import os; os.chdir({str(folder)!r}); del os"):
                self.used = True
                return
            if attempts_left:
                self.kill()
                self._launch()
        raise BuildError(Message("build.kernel-did-not-start", log=log_tail(self._home)))

    def leave(self) -> bool:
        """Clear the notebook's variables and leave its folder. Return False if the kernel fails to."""
        return self._run(f"from {_MODULE} import reset; reset({str(self.scratch)!r})")

    def kill(self) -> None:
        self.client.stop_channels()
        run_sync(self.manager.shutdown_kernel)(now=True)
        (self._home / KERNEL_PID).unlink(missing_ok=True)

    def _launch(self) -> None:
        self.used = False
        self._home = Path(tempfile.mkdtemp(prefix="k", dir=self.scratch))
        socket = self._home / "s"
        private = os.name == "posix" and len(bytes(socket)) < _LONGEST_SOCKET_PATH
        tcp = not private or os.environ.get("BEARING_KERNEL_TRANSPORT") == "tcp"
        self.manager = AsyncKernelManager(
            kernel_name="python3",
            kernel_spec_manager=KernelSpecManager(kernel_dirs=[]),
            connection_file=str(self._home / "connection.json"),
            transport="tcp" if tcp else "ipc",
            ip="127.0.0.1" if tcp else str(socket),
        )
        spec = self.manager.kernel_spec
        assert spec
        spec.argv = [sys.executable, "-m", _MODULE, "-f", "{connection_file}", *_OPTIONS]
        folders = dict.fromkeys(("IPYTHONDIR", "JUPYTER_RUNTIME_DIR"), str(self._home))
        with (self._home / "log").open("wb") as log:
            start = run_sync(self.manager.start_kernel)
            start(env=os.environ | folders, cwd=str(self.scratch), stdout=log, stderr=log)
        assert isinstance(self.manager.provisioner, LocalProvisioner)
        (self._home / KERNEL_PID).write_text(str(self.manager.provisioner.pid))
        self.client = self.manager.client()
        self.client.allow_stdin = False
        self.client.start_channels(stdin=False, hb=False)

    def _is_ready(self) -> bool:
        try:
            if not self.used:
                run_sync(self.client.wait_for_ready)(timeout=_START_SECONDS)
        except RuntimeError:
            return False
        return True

    def _run(self, code: str) -> bool:
        execute = run_sync(self.client.execute_interactive)
        try:
            reply = execute(code, silent=True, timeout=_ANSWER_SECONDS, output_hook=lambda _: None)
        except TimeoutError:
            return False
        return bool(reply["content"]["status"] == "ok")
