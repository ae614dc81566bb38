"""Searches, comparisons, learning, the calculus and pictures."""

import dataclasses
import pickle
import re
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest

import graphkin
from graphkin._schema import METHODS
from support import TERMS, chain, labels_of, random_graphs

CHASE = chain("dog", "meets", "cat", id="q")
MEASURES = ["fragments", "properties", "anti-unification", "alignment"]


def test_every_rpc_has_a_method():
    others = {"StreamMatches": "match", "StreamMatrix": "matrix"}
    names = {others.get(rpc) or re.sub("(?<!^)([A-Z])", r"_\1", rpc).lower() for rpc in METHODS}
    assert {"search", "put_feature_counts"} <= names
    assert names - set(dir(graphkin.Client)) == set()


def test_search_gives_hits(client):
    hits = client.search("pets", CHASE, k=2)
    assert [(hit.id, hit.class_name) for hit in hits] == [("chase", "play"), ("relay", "hunt")]
    assert (hits.id, len(hits), hits[0].score, hits.exact) == ("q", 2, 1, True)
    assert hits.revision == client.get_dataset("pets").revision
    assert pickle.loads(pickle.dumps(hits)) == hits
    with pytest.raises(dataclasses.FrozenInstanceError):
        hits[0].score = 0
    assert client.search(dataset="pets", query="chase", k=1)[0].id == "relay"
    assert [hit.id for hit in client.search("pets", CHASE, metadata={"seen": "barn"})] == ["feast"]
    assert not client.search("pets", chain("flier"), min_score=0.9)


def test_long_lists_are_batched(client):
    queries = random_graphs(10)
    with graphkin.Client(client.address, token=client.token, batch_size=3) as small:
        assert small.search("pets", iter(queries)) == [client.search("pets", q) for q in queries]
        assert small.search("pets", []) == small.compare([], CHASE) == []
        assert small.compare(queries, queries[::-1]) == client.compare(queries, queries[::-1])
        assert small.compare(queries, CHASE) == [client.compare(q, CHASE) for q in queries]
        assert np.array_equal(small.matrix("pets", queries), client.matrix("pets", queries))
        with pytest.raises(ValueError, match="equally long"):
            small.compare(queries, queries[:-1])
        with pytest.raises(graphkin.InvalidArgumentError, match=r"query\[10\]"):
            small.search("pets", [*queries, nx.Graph()])


@pytest.mark.parametrize("measure", MEASURES)
def test_each_measure_explains_itself(client, measure):
    found = client.compare(CHASE, "relay", dataset="pets", measure=measure, explain=True)
    assert 0 < found.score == found.upper_bound < 1
    assert (found.shared is None) == (measure in MEASURES[:2])
    assert found.precision == (1 if measure == "alignment" else None)
    why = getattr(found.explanation, measure.replace("-", "_"))
    if measure == "fragments":
        edge = next(fragment for fragment in why.shared if fragment.kind == "edge")
        assert edge.first.places == (("0", "1"),)
    elif measure == "properties":
        assert why.shared.top[0].graph.number_of_nodes() == len(why.shared.top[0].second)
    else:
        assert labels_of(why.common) == ["cat", "dog"]
        assert [node.label for node in why.second_only.nodes] == ["bat"]


def test_errors_carry_the_servers_message(client):
    with pytest.raises(graphkin.NotFoundError, match='"nothing"') as caught:
        client.search("nothing", CHASE)
    assert caught.value.__context__ is None
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.code, error.message) == ("NOT_FOUND", str(caught.value))
    with pytest.raises(ValueError, match="measure must be one of 'fragments', "):
        client.search("pets", CHASE, measure="cosine")
    with pytest.raises(ValueError, match="k must be at least 1"):
        client.search("pets", CHASE, k=0)
    with pytest.warns(graphkin.GraphkinWarning, match="unicorn"):
        client.search("pets", chain("unicorn"))


def test_a_timeout_stops_the_call(client):
    first, second = (nx.gnm_random_graph(150, 900, seed) for seed in (1, 2))
    with pytest.raises(TimeoutError) as caught:
        client.compare(first, second, measure="anti-unification", budget=10**10, timeout=0.1)
    assert isinstance(caught.value, graphkin.DeadlineExceededError)


def test_a_timeout_may_be_endless(client):
    for timeout in (float("inf"), 1e10, 10**400):
        assert client.get_dataset("pets", timeout=timeout).graph_count == 4
    with pytest.raises(graphkin.InvalidArgumentError, match="timeout must be a number"):
        client.get_dataset("pets", timeout=float("nan"))


def test_subsumption_is_a_condition(client):
    pattern = chain("mammal", "meets", "flier")
    found = client.subsumes(pattern, "relay", dataset="pets")
    assert found
    assert (found.mapping, found.chains) == ({"0": "1", "1": "2"}, ((1,),))
    assert not client.subsumes(pattern, CHASE, ontology="terms")
    unknown = client.subsumes(nx.complete_graph(7), nx.Graph(nx.turan_graph(24, 6).edges), budget=1)
    assert unknown.subsumes is None
    with pytest.raises(graphkin.ResourceExhaustedError):
        bool(unknown)


def test_match_joins_long_lists(client):
    ids = [f"{number:04}" + "x" * 1000 for number in range(1500)]
    client.put_dataset("long", dict.fromkeys(ids, chain("a")))
    some, none, again = client.match("long", [chain("a"), chain("b"), chain("*")])
    assert list(some) == list(again) == ids
    assert (some.count, bool(none)) == (1500, False)
    assert client.match("long", chain("a"), max_ids=2).matches == tuple(ids[:2])
    by_class = client.match("pets", chain("cat"), count_by_class=True).by_class
    assert by_class == {"hunt": 2, "play": 1}
    assert list(client.match("pets", chain("dog", "meets", "bat"), transitive=True)) == ["relay"]


def test_a_matrix_keeps_the_order_that_is_asked_for(client):
    graphs = random_graphs(12)
    client.put_dataset("grid", graphs)
    scores = np.array([[one.score for one in client.compare(graph, graphs)] for graph in graphs])
    names = {dataset.name for dataset in client.list_datasets()}
    assert np.array_equal(client.matrix(graphs), 1 - scores)
    assert {dataset.name for dataset in client.list_datasets()} == names
    assert np.array_equal(client.matrix(graphs[:9], graphs[9:], scores=True), scores[9:, :9])
    assert np.array_equal(client.matrix("grid", ids=["g2", "g10"]), 1 - scores[2::8, 2::8])
    order = [int(graph.id[1:]) for graph in client.list_graphs("grid")]
    assert np.array_equal(client.matrix("grid", scores=True), scores[order][:, order])
    assert client.matrix(graphs, []).shape == (0, 12)
    assert client.matrix([], graphs).shape == (12, 0)
    with pytest.warns(graphkin.GraphkinWarning, match="budget ran out on"):
        client.matrix("grid", measure="alignment", budget=1)
    with pytest.raises(graphkin.NotFoundError, match="g99"):
        client.matrix("grid", graphs, ids=["g99"])


def test_learning(client):
    found = client.classify("pets", CHASE, k=3)
    assert (found.class_name, found.neighbors[0].class_name) == ("hunt", "play")
    evaluation = client.evaluate("pets", weights="rarity")
    assert evaluation.confusion["play"] == {"hunt": 1}
    assert evaluation.accuracy == evaluation.correct_count / 3
    tuning = client.tune("pets")
    assert tuning.best in tuning.candidates
    best = next(client.list_properties("pets", weights="gain"))
    assert best.support.by_class in ({"hunt": 2}, {"play": 1})


def test_the_calculus(client):
    general, terms = chain("mammal", "meets", "cat"), {"ontology": "terms"}
    assert client.inspect(CHASE).bridges == (0,)
    ups = client.refine(CHASE, "up", **terms).refinements
    assert ["cat", "mammal"] in [labels_of(up.graph) for up in ups]
    assert len(client.find_path(general, CHASE, **terms).steps) == 1
    common = client.anti_unify([CHASE, chain("bat", "eats", "cat")], **terms)
    assert labels_of(common.graph) == ["cat", "mammal"]
    assert sorted(common.graphs[0].mappings[1].values()) == ["0", "1"]
    assert labels_of(client.unify(chain("mammal"), chain("flier"), **terms).graph) == ["bat"]
    assert "dog" in labels_of(client.find_remainder(general, CHASE, **terms).remainder)
    steps = client.disintegrate(CHASE, **terms).steps
    assert steps[-1].result.number_of_nodes() == 0


def test_refinements_page(client):
    labels = [f"l{number}" for number in range(25)]
    assert len(client.refine(chain("a"), "down", labels=labels).refinements) > 1001
    assert len(client.refine(chain("a"), "down", labels=labels, limit=1001).refinements) == 1001


def test_results_draw_themselves(client):
    svg = "{http://www.w3.org/2000/svg}svg"
    hits = client.search("pets", CHASE, k=2, weights="rarity")
    for shown in (client.compare(CHASE, chain("dog")), hits[1], client.draw(CHASE)):
        assert ElementTree.fromstring(shown._repr_svg_()).tag == svg
    assert len(list(ElementTree.fromstring(hits._repr_html_()).iter(svg))) == 2
    assert "bat" in hits[1].draw().content
    assert pickle.loads(pickle.dumps(hits[0]))._repr_svg_() is None
    assert client.draw_match(chain("mammal"), "chase", dataset="pets").legend
    assert client.draw_comparison(CHASE, CHASE, format="dot")._repr_svg_() is None
    assert all(label in client.draw_ontology("terms").content for label in TERMS)


def test_a_result_is_not_drawn_from_changed_data(client):
    client.put_ontology("moving", TERMS)
    client.put_dataset("moving", {"g": CHASE}, ontology="moving")
    client.put_dataset("replaced", {"g": chain("dog", **{"class": "x"})})
    hits = client.search("replaced", CHASE)
    results = [
        hits[0],
        client.classify("replaced", CHASE).neighbors[0],
        client.compare(CHASE, "g", dataset="replaced"),
        client.compare(CHASE, "g", dataset="moving"),
    ]
    assert all(result._repr_svg_() for result in results)
    client.add_graphs("replaced", {"g": chain("cat")})
    client.put_ontology("moving", {**TERMS, "dog": "flier"})
    for result in results:
        with pytest.raises(graphkin.AbortedError, match="changed since"):
            result.draw()
        assert result._repr_svg_() is None
    assert "<td>g</td>" in hits._repr_html_()
    assert "<svg" not in hits._repr_html_()


def test_a_table_of_hits_escapes_the_users_text(client):
    client.put_dataset("markup", {"<b>&": chain("a", **{"class": "<i>"})})
    table = ElementTree.fromstring(client.search("markup", chain("a"))._repr_html_())
    assert [cell.text for cell in table.iter("td")][2:4] == ["<b>&", "<i>"]


def test_shard_weights_are_checked(client):
    how = {"weights": "rarity"}
    digest = client.put_feature_counts("pets", client.count_features("pets", **how), **how)
    counts = client.count_features("pets", CHASE, **how)

    def search(digest, counts, **options):
        weights = graphkin.results.ShardWeights(digest, counts)
        return client.search("pets", CHASE, shard_weights=weights, **options)

    assert search(digest, counts, **how) == client.search("pets", CHASE, **how)
    with pytest.raises(graphkin.NotFoundError, match="put them again"):
        search("0" * 16, counts, **how)
    with pytest.raises(graphkin.InvalidArgumentError, match="once on every shard"):
        search(digest, counts * 2, **how)
    with pytest.raises(graphkin.InvalidArgumentError, match="another similarity"):
        search(digest, counts, weights="gain")
    with pytest.raises(graphkin.FailedPreconditionError, match="the counts lack"):
        client.put_feature_counts("pets", counts, **how)


def test_an_explain_limit_asks_for_an_explanation(client):
    assert client.search("pets", "chase", k=1, explain_limit=1)[0].explanation
    assert client.classify("pets", "chase", explain_limit=1).neighbors[0].explanation
    assert client.compare("chase", "relay", dataset="pets", explain_limit=1).explanation


def test_edges_under_another_name_are_refused(client):
    with pytest.raises(graphkin.InvalidArgumentError, match="'adjacency' but no 'edges'"):
        client.inspect(nx.adjacency_data(nx.path_graph(3)))


def test_nan_is_no_label(client):
    with_nan = {"nodes": [{"id": 1, "label": float("nan")}]}
    assert client.compare(with_nan, {"nodes": [{"id": 1}]}).score == 1


def test_a_picture_is_not_saved_under_another_format(client, tmp_path):
    picture = client.draw("chase", dataset="pets")
    with pytest.raises(graphkin.InvalidArgumentError, match="is SVG"):
        picture.save(tmp_path / "chase.png")
    assert not list(tmp_path.iterdir())
