"""Shards on a real cluster of two worker processes, against one server."""

import gc
import os
import signal

import dask
import dask.bag
import networkx as nx
import numpy as np
import pytest
from distributed import Client, Event, LocalCluster, secede

import graphkin
from graphkin._local import shared_server
from graphkin.dask import ShardedDataset
from running_server import wait_for
from support import TERMS, WEIGHTS, chain, random_graphs, run_page

# Each graph has a twin, so that scores tie across shards whatever the weights.
GRAPHS = [*random_graphs(30), *random_graphs(30, prefix="twin")]
QUERIES = [*random_graphs(6, seed=2, prefix="q"), "g3", "twin11"]
SIMILARITIES = [
    *({"measure": m, "weights": w} for m in ("fragments", "properties") for w in WEIGHTS),
    {"measure": "properties", "weights": "gain", "transitive": True, "budget": 2000},
    {"measure": "properties", "weights": "rarity", "object_identity": False, "budget": 600},
    {"measure": "anti-unification"},
    {"measure": "anti-unification", "budget": 60},
    {"measure": "alignment"},
    {"measure": "alignment", "budget": 150},
]


def bag_of(*partitions):
    return dask.bag.from_delayed([dask.delayed(list)(tuple(part)) for part in partitions])


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    settings = {
        "distributed.worker.profile.enabled": False,
        # It would drop copies of shards while a test does the same.
        "distributed.scheduler.active-memory-manager.start": False,
    }
    with (
        dask.config.set(settings),
        LocalCluster(
            n_workers=2,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address=None,
            scheduler_kwargs={"dashboard_address": "127.0.0.1:0", "dashboard": False},
            local_directory=tmp_path_factory.mktemp("dask"),
        ) as cluster,
        Client(cluster) as client,
    ):
        yield client


@pytest.fixture(scope="module")
def shards(cluster, client):
    """Uneven shards: one is empty, and one has no graph with a class."""
    client.put_dataset("whole", GRAPHS, ontology="terms")
    classless = [graph for graph in GRAPHS if graph.graph["class"] is None]
    others = [graph for graph in GRAPHS if graph.graph["class"] is not None]
    bag = bag_of(others[:9], [], classless, others[9:])
    with ShardedDataset(bag, ontology=TERMS, block_size=32) as shards:
        yield shards


@pytest.mark.parametrize("how", SIMILARITIES, ids=lambda how: "-".join(map(str, how.values())))
def test_search_and_classification_equal_one_servers(client, shards, how):
    longer = client.search("whole", QUERIES, 8, **how)
    assert any(hits[6].score == hits[7].score for hits in longer), "no tie at the cut"
    assert shards.search(QUERIES, 7, **how) == client.search("whole", QUERIES, 7, **how)
    assert shards.classify(QUERIES, 4, **how) == client.classify("whole", QUERIES, 4, **how)


def test_flat_undirected_shards_equal_one_server(cluster, client):
    graphs = [graph.to_undirected() for graph in GRAPHS]
    client.put_dataset("flat", graphs)
    with ShardedDataset(graphs) as shards:
        ids = shards.ids()
        for how in SIMILARITIES[:8]:
            assert shards.neighbors(3, **how).compute() == client.search("flat", ids, 3, **how)


def test_a_merged_list_is_exact_just_when_one_servers_is(client, shards):
    how = {"measure": "anti-unification", "budget": 60}
    expected = client.search("whole", shards.ids(), 1, **how)
    assert {result.exact for result in expected if result[0].exact} == {True, False}
    assert shards.neighbors(1, **how).compute() == expected


def test_filters_and_explanations(client, shards):
    options = {"weights": "gain", "metadata": {"site": [0, 1]}, "min_score": 0.05, "explain": True}
    assert shards.search(QUERIES[0], **options) == client.search("whole", QUERIES[0], **options)
    options["classes"] = ["y", "z", None]
    assert shards.classify("g5", 3, **options) == client.classify("whole", "g5", 3, **options)


@pytest.mark.parametrize(
    "options",
    [{}, {"transitive": True, "max_ids": 3}, {"count_only": True, "count_by_class": True}],
)
def test_match_equals_one_servers(client, shards, options):
    patterns = [chain("mammal", "meets", "flier"), chain("stone", "eats", "stone"), "g3"]
    expected = client.match("whole", patterns, **options)
    assert expected[0].count > 3
    assert shards.match(patterns, **options) == expected


@pytest.mark.parametrize(
    "how", [{}, {"weights": "gain"}, SIMILARITIES[7], {"measure": "alignment"}]
)
def test_the_matrix_equals_one_servers(client, shards, how):
    expected = client.matrix("whole", ids=shards.ids(), **how)
    assert np.array_equal(shards.matrix(**how).compute(), expected)


def test_a_bag_of_queries_gives_a_bag(client, shards):
    queries = random_graphs(300, seed=3, prefix="q")
    answers = shards.classify(bag_of(queries[:280], [], queries[280:]), 3, weights="rarity")
    assert answers.compute() == client.classify("whole", queries, 3, weights="rarity")


def test_a_bag_of_queries_may_have_ids(client, shards):
    queries = ["twin4", QUERIES[0], "g3", "twin4"]
    answers = shards.search(bag_of(queries, ["g7"]), 3, weights="rarity")
    assert answers.compute() == client.search("whole", [*queries, "g7"], 3, weights="rarity")
    with pytest.raises(graphkin.NotFoundError, match="g99"):
        shards.match(bag_of(["g99"])).compute()


def test_no_k_is_one_servers_default(client, shards):
    assert shards.search("g3", None) == client.search("whole", "g3", None)
    assert shards.classify("g3", None) == client.classify("whole", "g3", None)
    assert {len(hits) for hits in shards.neighbors(None).compute()} == {10}


@pytest.mark.parametrize("method", ["search", "classify", "match"])
def test_filters_may_be_any_iterable(client, shards, method):
    def filters():
        return {"classes": (name for name in "xy"), "metadata": {"site": {0: 0, 1: 1}.keys()}}

    expected = getattr(client, method)("whole", chain("dog"), **filters())
    assert getattr(shards, method)(chain("dog"), **filters()) == expected


def test_a_misspelled_option_is_told_at_the_call(shards):
    with pytest.raises(TypeError, match="wieghts"):
        shards.neighbors(wieghts="gain")


def test_a_matrix_is_in_the_order_of_its_graphs(cluster, client):
    graphs = GRAPHS[:13]
    for given in (graphs, bag_of(graphs[:2], graphs[2:])):
        with ShardedDataset(given, block_size=4) as shards:
            ids = [graph.graph["id"] for graph in graphs]
            assert shards.ids() == [hits.id for hits in shards.neighbors(1).compute()] == ids
            assert np.array_equal(shards.matrix().compute(), client.matrix(graphs))


def test_a_partition_is_read_one_graph_at_a_time(cluster):
    class Counted(dict):
        alive = 0

        def __del__(self):
            Counted.alive -= 1

    def read(number):
        Counted.alive += 1
        assert Counted.alive < 5
        return Counted(id=number, nodes=[])

    with ShardedDataset(dask.bag.range(20, npartitions=1).map(read), ontology=TERMS) as shards:
        assert len(shards) == 20


def test_mistakes_are_told(shards):
    with pytest.raises(graphkin.InvalidArgumentError, match="'g1' is in 2 partitions"):
        ShardedDataset(bag_of(GRAPHS[:2], GRAPHS[1:3]))
    with pytest.raises(graphkin.InvalidArgumentError, match="some undirected"):
        ShardedDataset(bag_of(GRAPHS[:1], [nx.Graph(id="u")]))
    with pytest.raises(graphkin.InvalidArgumentError, match="also called 'twin'; set graph"):
        ShardedDataset([chain("a", name="twin")] * 2)
    with pytest.raises(graphkin.InvalidArgumentError, match='has no "id"'):
        ShardedDataset([chain("a")])
    with pytest.raises(graphkin.NotFoundError, match="g99"):
        shards.search("g99")
    with pytest.raises(graphkin.FailedPreconditionError, match="have a class"):
        ShardedDataset([chain("a", id="a")]).search("a", weights="gain")


def test_the_manual_runs(cluster, monkeypatch, capsys):
    monkeypatch.setattr("distributed.Client", lambda *_, **__: cluster)
    run_page("dask.md", monkeypatch, capsys)


def test_a_server_that_dies_is_started_again(cluster, client, shards):
    expected = client.search("whole", QUERIES, weights="gain")
    assert shards.search(QUERIES, weights="gain") == expected
    for pid in cluster.run(lambda: shared_server().pid).values():
        os.kill(pid, signal.SIGKILL)
    assert shards.search(QUERIES, weights="gain") == expected


def test_a_worker_is_killed_midway(cluster, client, shards):
    def held_up(queries):
        secede()  # Frees the worker's only thread.
        Event("go on").wait()
        return queries

    queries = random_graphs(40, seed=4, prefix="q")
    early, late = bag_of(queries[:20]), bag_of(queries[20:]).map_partitions(held_up)
    answers = shards.search(dask.bag.concat([early, late]), weights="gain-squared")
    running = answers.persist()
    first, second = cluster.futures_of(running)
    wait_for(lambda: first.done() or second.done())

    # With no second copy, the victim's shards must be read again.
    held = cluster.futures_of(shards._shards)
    cluster.replicate(held, n=1)
    ((victim,),) = cluster.who_has(held[-1:]).values()
    assert not (first.done() and second.done())
    os.kill(cluster.run(os.getpid)[victim], signal.SIGKILL)
    wait_for(lambda: victim not in cluster.nthreads())
    Event("go on").set()

    assert running.compute() == client.search("whole", queries, weights="gain-squared")
    cluster.wait_for_workers(2)
    assert shards.match(chain("dog")) == client.match("whole", chain("dog"))


def test_closing_frees_the_servers(cluster, shards):
    def graph_count():
        gc.collect()
        return sum(dataset.graph_count for dataset in shared_server().list_datasets())

    assert sum(cluster.run(graph_count).values()) >= len(GRAPHS)
    shards.close()
    gc.collect()  # The exceptions of other tests hold datasets in cycles.
    wait_for(lambda: not any(cluster.run(graph_count).values()))
    with pytest.raises(ValueError, match="closed"):
        shards.search("g1")
