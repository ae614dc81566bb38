"""Runs other programs on the files in deploy/."""

import contextlib
import os
import shutil
import subprocess

from running_server import PATIENCE, ROOT, environment

DEPLOY = ROOT / "deploy"


def command(program, *words):
    # Debian has haproxy in a folder that only root searches.
    path = shutil.which(program, path=os.environ["PATH"] + ":/usr/sbin")
    assert path, f"{program} is missing; scripts/packages lists what the tests need"
    return [path, *map(str, words)]


def run(*words, stdin=None, cwd=None):
    done = subprocess.run(
        command(*words),
        input=stdin,
        cwd=cwd,
        capture_output=True,
        text=True,
        env=environment(),
        timeout=PATIENCE,
        check=False,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@contextlib.contextmanager
def running(*words, **options):
    with subprocess.Popen(command(*words), **options) as process:
        try:
            yield process
        finally:
            process.kill()


def adapt(source, folder, replacements):
    """Copies a file of deploy/, with this test's addresses and paths."""
    text = (DEPLOY / source).read_text()
    for old, new in replacements.items():
        assert old in text
        text = text.replace(old, str(new))
    copy = folder / os.path.basename(source)
    copy.write_text(text)
    return copy
