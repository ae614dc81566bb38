import os

import pytest

import graphkin
from running_server import BIN, ROOT, environment
from support import TERMS, chain

# The package and the processes that it starts read their settings from here.
settings = environment(GRAPHKIN_BIN=BIN.resolve(), PYTHONPATH=ROOT / "client/python/src")
os.environ.clear()
os.environ.update(settings)


def pytest_configure(config):
    config.addinivalue_line("filterwarnings", "error::graphkin.GraphkinWarning")


@pytest.fixture(scope="session")
def client():
    """A server with the ontology "terms" and the dataset "pets", which no test changes."""
    with graphkin.local(threads=2, timeout=120) as client:
        client.put_ontology("terms", TERMS)
        pets = {
            "chase": chain("dog", "meets", "cat", **{"class": "play", "seen": "garden"}),
            "feast": chain("cat", "eats", "bat", **{"class": "hunt", "seen": "barn"}),
            "relay": chain("dog", "meets", "cat", "eats", "bat", **{"class": "hunt"}),
            "rock": chain("stone"),
        }
        client.put_dataset("pets", pets, ontology="terms")
        yield client
