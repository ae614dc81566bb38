"""What `graphkin convert` writes, as graphkin, NetworkX and Graphviz read it."""

import gzip
import json
import subprocess
from collections import Counter

import networkx as nx
import pytest

from running_server import BIN

GRAPHKIN = BIN / "graphkin"
LABELS = {
    "1": 'say "hi" & <go>',
    "a b": "café 😀",
    "c": "back\\slash \\N",
    "d": "café 😀",
}
EDGES = [("1", "a b", "x"), ("1", "a b", "x"), ("c", "c", "&amp;"), ("c", "1", "")]


def run(*command, text=None, status=0):
    done = subprocess.run(command, input=text, capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == status, done.stderr
    return done


def graph_line(name="sample", directed=True):
    graph = {
        "id": name,
        "class": "kind",
        "metadata": {"year": "2020"},
        "directed": directed,
        "multigraph": True,
        "nodes": [{"id": vertex, "label": label} for vertex, label in LABELS.items()],
        "edges": [dict(zip(("source", "target", "label"), edge, strict=True)) for edge in EDGES],
    }
    return json.dumps(graph) + "\n"


def convert(path, *flags, text=None, status=0):
    return run(GRAPHKIN, "convert", "-", path, *flags, text=text or graph_line(), status=status)


def read_node_link(path):
    data = json.loads(path.read_text(encoding="utf-8"))
    # The name of the list changed in NetworkX 3.4.
    return nx.node_link_graph({**data, "links": data["edges"]})


def edge_counts(edges, directed):
    return Counter((*(ends if directed else sorted(ends)), label) for *ends, label in edges)


@pytest.mark.parametrize("directed", [True, False])
@pytest.mark.parametrize(
    ("extension", "read"),
    [
        ("json", read_node_link),
        ("graphml", nx.read_graphml),
        ("gml", lambda path: nx.read_gml(path, label="id")),
    ],
)
def test_networkx_reads_it(tmp_path, extension, read, directed):
    path = tmp_path / f"out.{extension}"
    convert(path, text=graph_line(directed=directed))
    graph = read(path)
    assert graph.is_directed() == directed
    assert (graph.graph["id"], graph.graph["class"]) == ("sample", "kind")
    assert {str(vertex): label for vertex, label in graph.nodes(data="label")} == LABELS
    edges = [(str(a), str(b), label) for a, b, label in graph.edges(data="label", default="")]
    assert edge_counts(edges, directed) == edge_counts(EDGES, directed)


def test_graphviz_shows_the_labels(tmp_path):
    convert(tmp_path / "out.dot")
    drawn = json.loads(run("dot", "-Tjson", tmp_path / "out.dot").stdout)

    def shown(item):
        return "".join(step.get("text", "") for step in item.get("_ldraw_", []))

    names = [vertex["name"] for vertex in drawn["objects"]]
    assert dict(zip(names, map(shown, drawn["objects"]), strict=True)) == LABELS
    edges = [(names[edge["tail"]], names[edge["head"]], shown(edge)) for edge in drawn["edges"]]
    assert Counter(edges) == Counter(EDGES)


def test_graphviz_reads_gxl(tmp_path):
    convert(tmp_path / "out.gxl")
    dot = run("gxl2gv", tmp_path / "out.gxl").stdout
    assert run("gc", "-n", "-e", text=dot).stdout.split()[:3] == ["4", "4", "sample"]
    assert "café 😀" in dot


@pytest.mark.parametrize("name", ["out.json", "out.graphml.gz", "out.gml", "out.gv", "out.gxl"])
def test_it_reads_back(tmp_path, name):
    lines = graph_line("one") + graph_line("two")
    answer = convert(tmp_path / name, "--json", text=lines).stdout
    assert json.loads(answer)["graphs"] == 2
    back = run(GRAPHKIN, "convert", tmp_path / name, "-").stdout
    assert list(map(json.loads, back.splitlines())) == list(map(json.loads, lines.splitlines()))
    if name.endswith(".gz"):
        assert gzip.decompress((tmp_path / name).read_bytes()).startswith(b"<?xml")


def test_a_folder_gets_a_safely_named_file_for_each_graph(tmp_path):
    lines = "".join(map(graph_line, ["../up", "a", "A"]))
    warnings = convert(f"{tmp_path}/out/", "--to", "tgf", text=lines).stderr
    assert warnings.count("TGF cannot hold a graph's id") == 1
    names = {path.name for path in (tmp_path / "out").iterdir()}
    assert names == {"_.._up.tgf", "a.tgf", "A-3.tgf"}
    assert "not empty" in convert(tmp_path / "out", "--to", "tgf", status=1).stderr


def test_a_fault_leaves_the_old_file(tmp_path):
    path = tmp_path / "out.gml"
    path.write_text("old")
    assert "stdin:2" in convert(path, text=graph_line() + "{", status=1).stderr
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]
    assert "cannot write the format" in convert(tmp_path / "out.sdf", status=2).stderr


def test_never_overwrites_its_input(tmp_path):
    path = tmp_path / "g.dot"
    path.write_text(text := "digraph { a -> b [color=red] }")
    done = subprocess.run([GRAPHKIN, "convert", path, path], capture_output=True, check=False)
    assert (done.returncode, path.read_text()) == (2, text)


def test_a_table_of_classes_is_no_edge_list(tmp_path):
    path = tmp_path / "classes.csv"
    path.write_text("id,class\na,x\n")
    done = subprocess.run([GRAPHKIN, "convert", path, "-"], capture_output=True, check=False)
    assert done.returncode == 1
    assert b"--classes" in done.stderr
