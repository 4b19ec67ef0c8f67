"""Whatever goes wrong, no dossier is mixed and no process stays behind."""

import errno
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil
import pytest
from support import (
    STEP,
    Said,
    bearing,
    command,
    environment,
    html_text,
    says,
    tree,
    wording,
    write_case,
    write_notebook,
)

from bearing_lib import build
from bearing_lib.pipeline.store import fingerprint_if_whole

CELL = Said("build.cell", number=21)
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals and limits")


@pytest.fixture
def scratch():
    """A short TMPDIR, by which this test's workers and kernels can be told from all others."""
    folder = Path(tempfile.mkdtemp(prefix="t"))
    yield folder
    for process in processes(folder):
        process.kill()
    shutil.rmtree(folder, ignore_errors=True)


def processes(scratch):
    return [
        p
        for p in psutil.process_iter(["cmdline"])
        if any(str(scratch) in word for word in p.info["cmdline"] or ())
    ]


def wait_until(condition):
    deadline = time.monotonic() + 90
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def test_a_kernel_that_dies_hangs_fails_or_exits_fails_only_its_own_case(tmp_path, scratch):
    cells = {
        "dies": ("import os; os._exit(1)", Said("build.kernel-died", cell=CELL)),
        "hangs": (
            "while True: __import__('time').sleep(0.01)",
            Said("build.timed-out", seconds=12, cell=CELL),
        ),
        "raises": (
            "1 / 0",
            Said(
                "build.cell-failed",
                cell=Said("build.cell", number=21, start="1 / 0"),
                detail="ZeroDivisionError",
            ),
        ),
        "exits": ("import sys; sys.exit(0)", Said("build.cell-failed", detail="SystemExit")),
    }
    for name, (code, _) in cells.items():
        write_notebook(tmp_path / f"{name}.ipynb", code)
        write_case(tmp_path, name, notebook=f"{name}.ipynb")
    write_case(tmp_path, "a-good")
    write_case(tmp_path, "z-good")
    done = bearing(
        "build", tmp_path, "-o", tmp_path / "out", "--allow-code", "--timeout", 12, "-j", 2, TMPDIR=scratch
    )
    assert done.returncode == 3
    for name, (_, said) in cells.items():
        assert any(f"{name}.yaml" in line and said.by(line) for line in done.stderr.splitlines()), done.stderr
    assert sorted(path.name for path in (tmp_path / "out").glob("[!.]*/")) == ["a-good", "z-good"]
    assert (processes(scratch), list(scratch.iterdir())) == ([], [])


def start_stuck_build(tmp_path, scratch):
    """A rebuild of the dossier `a` that is caught in an endless cell, and the dossier as it was."""
    build(write_case(tmp_path, "a"), tmp_path / "out")
    write_notebook(tmp_path / "stuck.ipynb", f"open({str(tmp_path / 'here')!r}, 'w').close()\n10 ** 10 ** 10")
    write_case(tmp_path, "a", notebook="stuck.ipynb")
    arguments = command("build", tmp_path, "-o", tmp_path / "out", "--allow-code")
    process = subprocess.Popen(
        arguments,
        env=environment(TMPDIR=scratch),
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    wait_until((tmp_path / "here").exists)
    return process, tree(tmp_path / "out" / "a")


@posix_only
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGKILL"])
def test_a_stopped_build_leaves_no_kernel_keeps_the_dossier_and_recovers(tmp_path, scratch, name):
    process, before = start_stuck_build(tmp_path, scratch)
    assert len(processes(scratch)) == 2
    process.send_signal(getattr(signal, name))
    _, errors = process.communicate(timeout=60)
    if name != "SIGKILL":
        # A busy machine is slow enough for lines of progress.
        said = [line for line in errors.strip().splitlines() if not says(line, "terminal.progress-time")]
        assert (process.returncode, said) == (3, [wording("terminal.interrupted")])
    wait_until(lambda: not processes(scratch))
    assert tree(tmp_path / "out" / "a") == before
    assert says(html_text(tmp_path / "out" / "index.html"), "index.out-of-date")
    [done] = build(write_case(tmp_path, "a", title="later"), tmp_path / "out")
    assert done.error is None
    assert not says(html_text(tmp_path / "out" / "index.html"), "index.out-of-date")
    assert {path.name for path in (tmp_path / "out").iterdir()} - {".lock", ".sources"} == {
        "a",
        "index.html",
        "summary.csv",
    }


@posix_only
def test_a_killed_worker_fails_its_case_and_takes_its_kernel_along(tmp_path, scratch):
    process, before = start_stuck_build(tmp_path, scratch)
    [worker] = psutil.Process(process.pid).children()
    if sys.platform == "linux":
        # On Windows, importing NumPy hangs if this is the pipe on which a thread waits.
        assert Path(f"/proc/{worker.pid}/fd/0").readlink() == Path(os.devnull)
    worker.kill()
    assert says(process.communicate(timeout=60)[1], "build.worker-died", part=0)
    wait_until(lambda: not processes(scratch))
    assert tree(tmp_path / "out" / "a") == before


@posix_only
@pytest.mark.parametrize("name", ["SIGKILL", "SIGSTOP"])
def test_a_warm_kernel_that_is_struck_costs_at_most_the_case_that_it_was_running(tmp_path, scratch, name):
    for number in range(6):
        write_case(tmp_path, f"c{number}")
    arguments = command("build", tmp_path, "-o", tmp_path / "out", "-j", 1, "--timeout", 10)
    process = subprocess.Popen(arguments, env=environment(TMPDIR=scratch), stdout=subprocess.DEVNULL)
    wait_until((tmp_path / "out" / "c0").exists)
    [kernel] = [one for one in processes(scratch) if "in_kernel" in " ".join(one.info["cmdline"])]
    kernel.send_signal(getattr(signal, name))
    assert process.wait(timeout=120) in (0, 3)
    assert sum(bool(fingerprint_if_whole(tmp_path / "out" / f"c{number}")) for number in range(6)) >= 5
    assert processes(scratch) == []


def test_a_build_killed_between_its_two_renames_gets_its_dossier_back(tmp_path):
    path, out = write_case(tmp_path, "a"), tmp_path / "out"
    build(path, out)
    (out / "a" / "a.signed.pdf").write_bytes(b"signed")
    before = tree(out / "a")
    (out / ".building" / "replaced").mkdir(parents=True)
    (out / "a").rename(out / ".building" / "replaced" / "a")
    assert build(path, out)[0].unchanged
    assert tree(out / "a") == before


@posix_only
def test_a_disk_that_fills_up_leaves_the_old_dossier_whole(tmp_path):
    import resource

    build(write_case(tmp_path, "a"), tmp_path / "out")
    before = tree(tmp_path / "out" / "a")
    done = subprocess.run(
        command("build", write_case(tmp_path, "a", title="new"), "-o", tmp_path / "out"),
        env=environment(PYTHONDONTWRITEBYTECODE=1),
        capture_output=True,
        text=True,
        # Writing fails part of the way through a dossier's files, as on a full disk.
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (70_000, 70_000)),
    )
    assert (done.returncode, "Traceback" in done.stderr) == (3, False)
    assert says(done.stderr, "build.storage"), done.stderr
    assert tree(tmp_path / "out" / "a") == before
    assert says(html_text(tmp_path / "out" / "index.html"), "index.out-of-date")


def test_a_swap_that_fails_puts_the_old_dossier_back(tmp_path, monkeypatch):
    build(write_case(tmp_path, "a"), tmp_path / "out")
    before, rename = tree(tmp_path / "out" / "a"), Path.rename

    def refuse_the_new(source, target):
        if source.parent.name not in ("out", "replaced"):
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC), str(target))
        return rename(source, target)

    monkeypatch.setattr(Path, "rename", refuse_the_new)
    [done] = build(write_case(tmp_path, "a", title="new"), tmp_path / "out")
    assert "No space left" in str(done.error)
    assert tree(tmp_path / "out" / "a") == before


def test_an_unwritable_folder_gets_a_plain_message(tmp_path):
    (tmp_path / "file").touch()
    done = bearing("build", write_case(tmp_path), "-o", tmp_path / "file" / "out")
    assert (done.returncode, "Traceback" in done.stderr) == (3, False)
    assert says(done.stderr, "build.storage"), done.stderr


def test_two_builds_into_one_folder_take_turns(tmp_path):
    for name, load in (("x", "1111 N"), ("y", "2222 N")):
        write_case(tmp_path / name, "shared", loads=[STEP | {"Fr": load}])
        write_case(tmp_path / name, name)
    builds = [
        subprocess.Popen(
            command("build", tmp_path / name, "-o", tmp_path / "out", "-j", 1),
            env=environment(),
            stdout=subprocess.DEVNULL,
        )
        for name in "xy"
    ]
    assert [process.wait(timeout=200) for process in builds] == [0, 0]
    assert all(fingerprint_if_whole(tmp_path / "out" / name) for name in ("shared", "x", "y"))
    assert (tmp_path / "out" / "summary.csv").read_text().count(",current,") == 3


def test_workers_are_spawned_and_need_no_main_guard(tmp_path):
    """A forked worker would inherit the broken function; multiprocessing's would run the script again."""
    script = tmp_path / "script.py"
    script.write_text(
        "import bearing_lib.engine.calculate as module\nmodule.calculate = None\nimport bearing_lib\n"
        "print(bearing_lib.build('case.yaml')[0].verdict)\n"
    )
    write_case(tmp_path)
    done = subprocess.run(
        [sys.executable, script], cwd=tmp_path, env=environment(), capture_output=True, text=True
    )
    assert (done.stdout, done.stderr) == ("unchecked\n", "")
