import json

import pytest

from browser import WIDE, Page, start_chromium
from running_server import BIN, ROOT, Server


@pytest.fixture(scope="session")
def driver():
    with start_chromium() as chromium:
        yield chromium


@pytest.fixture(scope="session")
def server():
    # A low budget makes an answer that is not exact quick to get.
    with Server(
        "--max-budget=1000000", program=ROOT / "scripts" / "serve", GRAPHKIN_BIN=BIN
    ) as running:
        yield running


@pytest.fixture
def page(driver, server):
    page = Page(driver, server)
    page.resize(*WIDE)
    yield page
    assert page.errors() == []


@pytest.fixture
def put(server):
    """put(graphs) makes the dataset "own", which lasts as long as the test."""

    def put_graphs(graphs):
        lines = "".join(json.dumps(graph) + "\n" for graph in graphs)
        server.run("dataset", "put", "own", "-", stdin=lines)

    yield put_graphs
    server.run("dataset", "delete", "own")
