"""The package as pip installs it, and its page of the manual."""

import filecmp
import shutil
import subprocess
import sys

import pytest

import graphkin
from running_server import BIN, ROOT
from support import run_page

PACKAGE = ROOT / "client/python"
PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check", "--no-cache-dir"]
OFFLINE = ["--no-index", "--no-build-isolation", "--no-deps"]


def run(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, **options).stdout


def test_the_descriptors_are_current(tmp_path):
    run(PACKAGE / "generate.sh", tmp_path / "api.binpb")
    current = filecmp.cmp(tmp_path / "api.binpb", PACKAGE / "src/graphkin/api.binpb", shallow=False)
    assert current, "a proto has changed; run client/python/generate.sh"


def test_the_version_is_the_servers():
    assert run(BIN / "graphkin-server", "--version").split()[-1] == graphkin.__version__


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_pip_installs_it(client, tmp_path, source):
    repository, site = tmp_path / "repository", tmp_path / "site"
    leftovers = shutil.ignore_patterns("build", "__pycache__", "*.egg-info")
    shutil.copytree(PACKAGE, repository / "client/python", symlinks=True, ignore=leftovers)
    shutil.copy(ROOT / "LICENSE", repository)
    if source == "wheel":
        run(*PIP, "wheel", *OFFLINE, "--wheel-dir", tmp_path, repository / "client/python")
        (wanted,) = tmp_path.glob("graphkin-*-py3-none-any.whl")
    else:
        author = ["-c", "user.name=test", "-c", "user.email=test@example.com"]
        for step in (["init"], ["add", "."], [*author, "commit", "--no-gpg-sign", "-m", "All"]):
            run("git", *step, cwd=repository)
        wanted = f"git+{repository.as_uri()}#subdirectory=client/python"
    run(*PIP, "install", *OFFLINE, "--no-compile", "--target", site, wanted)

    assert (site / "graphkin/py.typed").exists()
    script = "import graphkin as g; print(g.__file__, g.Client().search('pets', 'chase')[0].id)"
    environment = {
        "PYTHONPATH": site,
        "GRAPHKIN_SERVER": client.address,
        "GRAPHKIN_TOKEN": client.token,
    }
    printed = run(sys.executable, "-c", script, env=environment)
    assert printed == f"{site}/graphkin/__init__.py relay\n"


def test_the_manual_runs(monkeypatch, capsys):
    run_page("python.md", monkeypatch, capsys)["client"].close()
