import pickle

import numpy as np
import pytest
from sklearn.base import clone
from sklearn.exceptions import NotFittedError
from sklearn.model_selection import GridSearchCV, LeaveOneOut, cross_val_predict, cross_val_score
from sklearn.neighbors import KNeighborsClassifier

import graphkin
from graphkin.sklearn import GraphClassifier
from support import TERMS, chain, labels_of, random_graphs

X = random_graphs(40)
y = np.array([int("dog" in labels_of(graph)) * 10 for graph in X])


def borrowed(client):
    names = [one.name for one in (*client.list_datasets(), *client.list_ontologies())]
    return {name for name in names if name.startswith("tmp-")}


def test_cross_validation_and_grid_search():
    assert cross_val_score(GraphClassifier(weights="gain"), X, y, cv=4).mean() > 0.9
    grid = {"weights": ["none", "gain-squared"], "k": [1, 3]}
    search = GridSearchCV(GraphClassifier(ontology=TERMS), grid, cv=2, error_score="raise")
    assert search.fit(X, y).best_params_["weights"] == "gain-squared"
    assert search.predict([chain("dog"), chain("stone")]).tolist() == [10, 0]


def test_it_agrees_with_the_servers_evaluation(client):
    graphs = {f"{i:02}": X[i].copy() for i in range(20)}
    for graph, label in zip(graphs.values(), y, strict=False):
        graph.graph["class"] = label
    client.put_dataset("folds", graphs, ontology="terms")
    classifier = GraphClassifier(3, weights="rarity", ontology="terms", client=client)
    predicted = cross_val_predict(clone(classifier), X[:20], y[:20], cv=LeaveOneOut())
    assert np.mean(predicted == y[:20]) == client.evaluate("folds", k=3, weights="rarity").accuracy


def test_a_fitted_classifier_is_pickled_and_cleans_up(client):
    before = borrowed(client)
    fitted = GraphClassifier(3, ontology=TERMS, client=client).fit(X, y.astype(str))
    shares = fitted.predict_proba(X)
    assert np.array_equal(fitted.classes_[shares.argmax(axis=1)], fitted.predict(X))
    (name,) = borrowed(client) - before
    client.delete_dataset(name)
    client.delete_ontology(name)
    assert np.array_equal(fitted.predict_proba(X), shares)
    assert np.array_equal(pickle.loads(pickle.dumps(fitted)).predict_proba(X), shares)
    del fitted
    assert borrowed(client) <= before


def test_closing_a_client_deletes_what_it_lent(client):
    before = borrowed(client)
    with graphkin.Client(client.address, token=client.token) as other:
        fitted = GraphClassifier(ontology=TERMS, client=other).fit(X, y)
        assert len(borrowed(client) - before) == 1
    assert borrowed(client) <= before
    assert len(fitted.set_params(client=client).predict(X)) == len(X)


def test_the_likeliest_class_is_the_predicted_one():
    fitted = GraphClassifier(2).fit([chain("a"), chain("b")], ["first", "second"])
    queries = [chain("a"), chain("b")]
    shares = fitted.predict_proba(queries)
    assert np.allclose(shares, 0.5, rtol=0, atol=1e-15)
    assert fitted.classes_[shares.argmax(axis=1)].tolist() == ["first", "second"]
    assert fitted.predict(queries).tolist() == ["first", "second"]


def test_labels_are_read_as_the_client_reads_them(client):
    def predict(**labels):
        classifier = clone(GraphClassifier(client=chemist, **labels))
        return pickle.loads(pickle.dumps(classifier.fit(atoms, [0, 1]))).predict(atoms).tolist()

    atoms = [{"nodes": [{"id": 0, "element": element, "label": "atom"}]} for element in "CO"]
    with graphkin.Client(client.address, token=client.token, node_label="element") as chemist:
        assert predict() == [0, 1]
        assert predict(node_label="label") == predict(node_label=None) == [0, 0]


def test_mistakes_show_early():
    with pytest.raises(ValueError, match="X has no graphs"):
        GraphClassifier().fit([], [])
    with pytest.raises(NotFittedError):
        GraphClassifier().predict(X)
    with pytest.raises(ValueError, match="X has 40 graphs, but y has 3"):
        GraphClassifier().fit(X, y[:3])
    with pytest.raises(graphkin.InvalidArgumentError, match="has no weights"):
        GraphClassifier(measure="alignment", weights="gain").fit(X, y)


def test_a_matrix_is_a_precomputed_metric(client):
    nearest = KNeighborsClassifier(1, metric="precomputed").fit(client.matrix(X[:30]), y[:30])
    distances, _ = nearest.kneighbors(client.matrix(X[:30], X[30:]))
    client.put_dataset("train", X[:30])
    assert distances[:, 0].tolist() == [
        1 - hits[0].score for hits in client.search("train", X[30:])
    ]
