"""The server ignores a variable that it does not know, so a typo would be silent."""

import re

import pytest

from programs import run
from running_server import BIN, ROOT


@pytest.mark.parametrize(
    "path",
    [
        "Dockerfile",
        "deploy/compose.yaml",
        "deploy/kubernetes/statefulset.yaml",
        "deploy/replicas/compose.yaml",
    ],
)
def test_every_variable_is_that_of_a_flag(path):
    flags = set(re.findall(r"--([a-z-]+)", run(BIN / "graphkin-server", "--help")))
    variables = re.findall(r"GRAPHKIN_SERVER_(\w+)", (ROOT / path).read_text())
    assert variables
    assert {name.lower().replace("_", "-") for name in variables} <= flags
