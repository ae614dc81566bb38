"""Keyboard, narrow windows, failures, tokens and hostile labels."""

from selenium.webdriver.common.keys import Keys

from running_server import EXAMPLES, Server

HOSTILE = [
    "<script>window.hit=1</script>",
    '"><img src=x onerror="window.hit=1">',
    "back\\slash\\n &amp; 'quote'",
    "שלום עולם",
    "__proto__",
    "a&b=c#d+e%20  f",
    "long" * 60,
]


def tab_to(page, label):
    for _ in range(40):
        page.press(Keys.TAB)
        if page.focus.text == label:
            return
    raise AssertionError(f"Tab does not reach {label}")


def is_wider_than_its_window(page):
    return page.run("const e = document.documentElement; return e.scrollWidth > e.clientWidth")


def test_the_keyboard_alone_searches_and_opens_a_hit(page):
    page.open(dataset="sentences", view="search")
    tab_to(page, "Properties")
    page.press(Keys.TAB, Keys.TAB, "dog-chases-cat", Keys.ENTER)
    assert page.focus.get_attribute("id") == "query"
    best = page.texts(".hits a")[0]
    tab_to(page, best)
    page.press(Keys.ENTER)
    assert page.focus.text == f"Why {best} is like dog-chases-cat"

    tab_to(page, "Enlarge")
    page.press(Keys.ENTER)
    fitted = page.find("dialog svg").size["width"]
    page.press(Keys.ENTER)
    assert page.find("dialog svg").size["width"] > fitted
    page.press(Keys.ESCAPE)
    assert not page.texts("dialog[open]")
    assert page.focus.text == "Enlarge"


def test_a_narrow_window_needs_no_sideways_scrolling(page):
    page.resize(360, 700)
    for address in (
        {},
        {"ontology": "findings", "term": "EX:0110"},
        {"dataset": "cases", "view": "pattern", "query": "case-01"},
        {"dataset": "molecules", "text": "CC(=O)O", "hit": "aspirin"},
    ):
        page.open(**address)
        assert not is_wider_than_its_window(page), address
    first, second = (page.find(f".open figure:nth-child({n})").rect for n in (1, 2))
    assert second["y"] >= first["y"] + first["height"] - 1


def test_labels_ids_and_classes_stay_text(page, put):
    put(
        {
            "id": text,
            "class": text,
            "metadata": {text: text},
            "nodes": [{"id": "a", "label": text}, {"id": "b", "label": "plain"}],
            "edges": [{"source": "a", "target": "b", "label": text}],
        }
        for text in HOSTILE
    )
    page.resize(360, 700)
    page.open(dataset="own")
    assert sorted(page.texts(".card a")) == sorted(HOSTILE)
    assert sorted(page.texts(".card .chip")) == sorted(HOSTILE)
    drawn = "".join(page.texts(".card svg text")).replace(" ", "")
    assert all(text.replace(" ", "") in drawn for text in HOSTILE)

    def assert_harmless():
        assert (
            page.run("return window.hit ?? document.querySelector('main :is(script, img)')") is None
        )
        assert not is_wider_than_its_window(page)

    assert_harmless()
    page.click(HOSTILE[5])
    assert page.texts("aside :is(h2, dt, dd)") == [HOSTILE[5]] * 3
    page.click(HOSTILE[0])
    page.reload()
    assert page.text(".open h2") == f"Why {HOSTILE[0]} is like {HOSTILE[5]}"
    assert_harmless()
    page.click("Patterns")
    page.click(f"Start with {HOSTILE[1]}")
    assert sorted(page.texts(".classes th")) == sorted(HOSTILE)
    assert_harmless()


def test_failures_name_their_cause(page):
    for address, cause in (
        ({"dataset": "<b>nothing"}, "<b>nothing"),
        ({"dataset": "cases", "query": "nobody"}, "nobody"),
        ({"dataset": "cases", "query": "case-01", "measure": "guess"}, "not one of fragments"),
        ({"dataset": "cases", "text": "digraph {\n a -> ; }"}, "pasted:2"),
    ):
        page.open(**address)
        assert cause in page.text("[role=alert]")
    page.type("text", "digraph { patient }", Keys.CONTROL, Keys.ENTER)
    assert page.texts(".hits .card")


def test_a_write_shows_in_the_next_view(page, put):
    lone = {"id": "lone", "nodes": [{"id": 0, "label": "x"}], "edges": []}
    put([lone])
    page.open(dataset="own", query="lone")
    assert "There is no other graph" in page.text(".empty")
    put([lone, lone | {"id": "twin"}])
    page.click("Search", within="form")
    assert page.texts(".hits a") == ["twin"]
    page.server.run("dataset", "remove", "own", "lone", "twin")
    page.click("Graphs")
    assert "dataset add own FILE" in page.text(".empty")


def test_a_server_that_wants_a_token_is_empty_gets_a_dataset_and_stops(page, tmp_path):
    (tmp_path / "tokens").write_text("open-sesame\n")
    with Server("--write-token-file", tmp_path / "tokens") as page.server:
        page.open()
        page.press("wrong", Keys.ENTER)
        assert "does not know that token" in page.text("[role=alert]")
        page.press("open-sesame", Keys.ENTER)
        assert "dataset put NAME FILE" in page.text("[aria-label=Datasets] .empty")

        drugs = EXAMPLES / "molecules" / "drugs.smi"
        page.server.run("dataset", "put", "drugs", drugs, GRAPHKIN_TOKEN="open-sesame")
        page.open(dataset="drugs", query="caffeine")
        assert page.texts(".hits svg")
        page.click("Forget token")
        assert not page.texts("svg")
        page.press("open-sesame", Keys.ENTER)
        assert page.address == {"dataset": "drugs", "query": "caffeine"}
    page.click("Graphs")
    assert "See that graphkin-server is running" in page.text("[role=alert]")
