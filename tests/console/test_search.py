"""Browsing, searching and explanations."""

import json
import random

import pytest
from selenium.webdriver.common.keys import Keys

from browser import TITLES
from running_server import EXAMPLES


def listed_hits(page):
    return list(zip(page.texts(f".hits {TITLES}"), page.texts(".hits .score"), strict=True))


def true_hits(server, *words):
    (row,) = server.rows("search", *words, "-k", 12)
    return [(hit["id"], pytest.approx(hit["score"], abs=0.0000501)) for hit in row["hits"]]


def assert_hits_are(page, *words):
    shown = [(name, float(score)) for name, score in listed_hits(page)]
    assert shown == true_hits(page.server, *words)
    assert len(page.texts(".hits .thumbnail > svg")) == len(shown) > 0


def test_from_the_first_page_to_an_explanation_and_back(page):
    page.open()
    assert page.texts(TITLES) == ["cases", "molecules", "outages", "sentences"]
    page.click("molecules")
    page.click("ibuprofen")
    assert page.address == {"dataset": "molecules", "query": "ibuprofen"}
    assert_hits_are(page, "molecules", "--id", "ibuprofen")

    (best, score), (second, _) = listed_hits(page)[:2]
    page.click(best)
    assert page.text(".open h2") == f"Why {best} is like ibuprofen"
    assert page.text(".verdict strong") == score
    assert {best, "ibuprofen"} <= set(page.text(".open figure svg").split())
    assert page.texts(".features li")
    page.click("Next")
    assert page.address["hit"] == second

    searches = 'graphkin_requests_total{code="OK",method="Search"}'
    before = page.server.metric(searches)
    page.back()
    assert page.text(".open h2") == f"Why {best} is like ibuprofen"
    page.back()
    assert not page.texts(".open")
    assert page.server.metric(searches) == before > 0

    loaded = page.run("return performance.getEntriesByType('resource').map((one) => one.name)")
    assert {name.split("/")[2] for name in loaded} == {page.server.http}


def test_settings_change_the_hits_and_stay_in_the_address(page):
    page.open(dataset="outages", query="slow-checkout")
    page.choose("weights", "Rarity")
    assert_hits_are(page, "outages", "--id", "slow-checkout", "--weights", "rarity")
    page.choose("measure", "Anti-unification")
    page.choose("relation", "Transitive")
    page.reload()
    assert not page.find("#weights").is_enabled()
    assert_hits_are(
        page, "outages", "--id", "slow-checkout", "--measure", "anti-unification", "--transitive"
    )


def test_an_open_hit_is_explained_under_each_measure(page):
    page.open(dataset="cases", query="case-01", hit="case-02")
    for measure in ("Properties", "Anti-unification", "Alignment"):
        page.choose("measure", measure)
        assert page.text(".verdict strong") == dict(listed_hits(page))["case-02"]
        assert "Absence seizure" in page.text(".open figure svg")
    page.click("Explore the shared part as a pattern")
    assert {"case-01", "case-02"} <= set(page.texts(f"[aria-label=Matches] {TITLES}"))


@pytest.mark.parametrize(
    "dataset, text",
    [
        ("molecules", "CC(C)Cc1ccc(cc1)C(C)C(=O)O"),
        ("sentences", (EXAMPLES / "sentences" / "query.amr").read_text()),
        ("outages", "digraph { deploy -> api [label=hits] }"),
        ("cases", json.dumps(json.loads((EXAMPLES / "cases" / "new-patient.json").read_text()))),
    ],
    ids=["smiles", "penman", "dot", "json"],
)
def test_search_by_pasted_text(page, tmp_path, dataset, text):
    page.open(dataset=dataset, view="search")
    page.choose("source", "Pasted text")
    page.run("document.getElementById('text').value = arguments[0]", text)
    page.find("#text").send_keys(Keys.CONTROL, Keys.ENTER)
    page.settle()
    assert page.address["text"] == text
    (tmp_path / "query").write_text(text)
    assert_hits_are(page, dataset, tmp_path / "query")


def test_an_address_may_hold_more_text_than_a_request_line(page):
    page.open(dataset="outages", view="search")
    page.choose("source", "Pasted text")
    text = f"digraph {{ /* {'x' * 50_000} */ deploy -> api }}"
    page.run("document.getElementById('text').value = arguments[0]", text)
    page.click("Search", within="form")
    hits = listed_hits(page)
    page.reload()
    assert listed_hits(page) == hits != []


def test_a_score_that_is_not_exact_says_so(page, put):
    chance = random.Random(1)

    def tangle(name):
        ends = [chance.sample(range(40), 2) for _ in range(120)]
        return {
            "id": name,
            "nodes": [{"id": i, "label": "x"} for i in range(40)],
            "edges": [{"source": a, "target": b, "label": "y"} for a, b in ends],
        }

    put([tangle("a"), tangle("b")])
    page.open(dataset="own", query="a", hit="b", measure="anti-unification")
    assert page.text(".hits .score").startswith("≥")
    assert "The true score is between" in page.text(".open .warning")


def test_graphs_are_paged_and_filtered(page):
    page.open(dataset="molecules")
    assert len(page.texts(TITLES)) == 24
    page.click("Show more")
    names = page.texts(TITLES)
    rows = (EXAMPLES / "molecules" / "drugs.smi").read_text().splitlines()[1:]
    assert names == sorted(row.split("\t")[1] for row in rows)
    assert page.focus.text == names[24]
    page.choose("class", "xanthine")
    page.type("contains", "THEO", Keys.ENTER)
    assert page.texts(TITLES) == ["theobromine", "theophylline"]
    page.type("contains", "nothing", Keys.ENTER)
    assert "No graph passes" in page.text(".empty")


def test_an_ontology_is_browsed_by_names(page):
    page.open(dataset="cases")
    page.click("findings")
    page.type("contains", "seiz", Keys.ENTER)
    page.click("Seizure")
    assert page.address == {"ontology": "findings", "term": "EX:0110"}
    assert page.texts("[aria-label=Parents] a") == ["Nervous system finding"]
    children = ["Focal seizure", "Absence seizure", "Febrile seizure"]
    assert page.texts("[aria-label=Children] a") == children
    assert "Clinical finding" in page.text("figure svg")
