"""What `cmake --install` gives, used from outside the checkout."""

import os

import pytest

from programs import run
from running_server import ROOT, Server
from workloads import OUTAGES

BUILD = os.environ.get("GRAPHKIN_BUILD", ROOT / "build")


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("install")
    run("cmake", "--install", BUILD, "--prefix", folder / "first")
    # Nothing may depend on where it was put.
    return (folder / "first").rename(folder / "moved here")


def test_the_programs_run(prefix):
    hits = run(prefix / "bin/graphkin", "search", OUTAGES / "outages.jsonl", OUTAGES / "today.json")
    assert "locked-orders" in hits
    assert run(prefix / "bin/graphkin-server", "--version").startswith("graphkin-server ")


def test_the_protos_compile(prefix, tmp_path):
    protos = [path.relative_to(ROOT / "proto") for path in (ROOT / "proto").rglob("*.proto")]
    run("protoc", f"--descriptor_set_out={tmp_path / 'api'}", *protos, cwd=prefix / "include")
    assert b"QueryService" in (tmp_path / "api").read_bytes()


def test_another_project_finds_the_library_and_searches(prefix, tmp_path):
    for config in prefix.rglob("*.cmake"):
        assert f"{ROOT}/" not in config.read_text()
    consumer = ROOT / "tests/deploy/consumer"
    run("cmake", "-S", consumer, "-B", tmp_path, "-GNinja", f"-DCMAKE_PREFIX_PATH={prefix}")
    run("cmake", "--build", tmp_path)
    embedded = run(tmp_path / "search")
    assert embedded.startswith("dog-runs 0.")
    with Server() as server:
        assert run(tmp_path / "search", server.address) == embedded
        assert "sentences" in server.run("dataset", "list").stdout
