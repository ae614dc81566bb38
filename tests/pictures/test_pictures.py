"""Draws pictures and writes reports as a user would."""

import json
import re
import shlex
import shutil
from pathlib import Path
from xml.etree import ElementTree

import pytest

from running_server import EXAMPLES, ROOT, Server, graphkin

MEASURES = ["fragments", "properties", "anti-unification", "alignment"]
AWKWARD = ["</text></pre><script>alert(1)</script>", "\"a\" & 'b' C:\\new\\", "שלום, עולם!"]


@pytest.fixture
def examples(tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    (tmp_path / "docs").mkdir()
    monkeypatch.chdir(tmp_path / "examples")


@pytest.fixture
def outages(examples, monkeypatch):
    monkeypatch.chdir("outages")


@pytest.fixture(scope="module")
def server():
    """Holds the outages under the names of their files."""
    folder = EXAMPLES / "outages"
    with Server() as running:
        running.run("ontology", "put", "terms.tsv", folder / "terms.tsv")
        running.run(
            "dataset", "put", "outages.jsonl", folder / "outages.jsonl", "--ontology", "terms.tsv"
        )
        yield running


def texts(path):
    """The pieces of text in a picture or a report; both are well-formed XML."""
    return list(ElementTree.parse(path).getroot().itertext())


def test_the_commands_of_the_manual_work(examples):
    manual = (ROOT / "docs" / "pictures.md").read_text().replace("\\\n", "")
    has_rdkit = graphkin("inspect", "molecules/drugs.smi", check=False).returncode == 0
    for command in re.findall("^graphkin (.*)$", manual, re.MULTILINE):
        if has_rdkit or ".smi" not in command:
            graphkin(*shlex.split(command))
    if has_rdkit:
        assert "F" in texts("molecule.svg")
        assert "The pattern matches" in texts("matches.svg")
    assert Path("outage.dot").read_text().startswith("digraph {")
    assert {"Seizure (EX:0110)", "Focal seizure (EX:0111)"} <= set(texts("seizures.svg"))
    assert "2: mysql, postgres → database" in texts("../docs/why.svg")
    assert "The dog chases the cat." in texts("hits.html")
    assert {"Confusion matrix", "Weightiest features"} <= set(texts("evaluation.html"))


@pytest.mark.parametrize(
    ("command", "name"),
    [
        ("draw outages.jsonl --output", "graphs.svg"),
        ("draw --output", "terms.dot"),
        ("compare today.json --dataset outages.jsonl --id full-wal --weights gain --draw", "p.svg"),
        ("match outages.jsonl changed-store.json --draw", "match.dot"),
        *[(f"search outages.jsonl today.json --measure {m} --report", "s.html") for m in MEASURES],
        *[(f"evaluate outages.jsonl --measure {m} --report", "e.html") for m in MEASURES],
    ],
)
def test_a_server_draws_the_same(outages, server, command, name):
    graphkin(*command.split(), name, "--ontology", "terms.tsv")
    server.run(*command.split(), f"remote-{name}", "--ontology", "terms.tsv")
    assert "database" in Path(name).read_text() or "bad-change" in Path(name).read_text()
    assert Path(name).read_text() == Path(f"remote-{name}").read_text()


def test_match_draws_each_listed_hit(outages):
    command = "match outages.jsonl changed-store.json --ontology terms.tsv --limit 2 --draw x.svg"
    graphkin(*command.split())
    assert texts("x.svg").count("The pattern matches") == 2


@pytest.mark.parametrize("measure", ["fragments", "properties"])
def test_reports_show_labels_as_written(outages, measure):
    graphs = [
        {"id": f"{text}{i}", "class": text, "nodes": [{"id": text, "label": text}], "edges": []}
        for text in AWKWARD
        for i in range(2)
    ]
    Path("odd.jsonl").write_text("".join(json.dumps(graph) + "\n" for graph in graphs))
    for command in ["search odd.jsonl odd.jsonl --explain", "evaluate odd.jsonl"]:
        graphkin(*command.split(), "--measure", measure, "--report", "odd.html")
        assert set(AWKWARD) <= set(texts("odd.html"))
        assert "<script" not in Path("odd.html").read_text()


@pytest.mark.parametrize(
    ("command", "status", "text"),
    [
        ("draw today.json --max-vertices 2 --json", 0, '"omitted_vertices":4'),
        ("draw today.json --max-vertices 2", 0, "too large to draw whole"),
        ("match outages.jsonl today.json --draw none.svg", 0, "none.svg is not written"),
        ("draw --ontology terms.tsv --term nothing", 1, "no term"),
        ("draw today.json --output nowhere/x.svg", 1, "nowhere/x.svg"),
        ("compare today.json today.json --draw x.png", 2, "ends in .svg or .dot"),
        ("search outages.jsonl today.json --report ./today.json", 2, "overwrite the input"),
        ("match outages.jsonl today.json --count --draw x.svg", 2, "--count"),
        ("draw today.json --term api", 2, "give no graph"),
        ("draw", 2, "give a file"),
    ],
)
def test_says_what_it_cannot_draw(outages, command, status, text):
    done = graphkin(*command.split(), check=False)
    assert done.returncode == status
    assert text in done.stdout + done.stderr
