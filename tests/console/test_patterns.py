"""Stepping through refinements, and the list of properties."""

# The page writes true dashes and minus signs.
# ruff: noqa: RUF001

from browser import TITLES

DOWN = "[aria-label='More specific']"
UP = "[aria-label='More general']"


def chain(name, kind, *labels):
    return {
        "id": name,
        "class": kind,
        "nodes": [{"id": i, "label": label} for i, label in enumerate(labels)],
        "edges": [{"source": i, "target": i + 1, "label": "to"} for i in range(len(labels) - 1)],
    }


CHAINS = [
    chain("ab", "short", "a", "b"),
    chain("ac", "short", "a", "c"),
    chain("abc", "long", "a", "b", "c"),
    chain("dbc", "long", "d", "b", "c"),
]


def counts(page):
    """By class, the matches and how many the last step gained or lost."""
    cells = [page.texts(f".classes tr > :nth-child({n})") for n in (1, 3, 4)]
    return {name: (count, change) for name, count, change in zip(*cells, strict=True)}


def steps(page, section):
    return dict(
        zip(page.texts(f"{section} {TITLES}"), page.texts(f"{section} .score"), strict=True)
    )


def test_steps_down_and_up_change_the_counts_by_class(page, put):
    put(CHAINS)
    page.open(dataset="own", view="pattern")
    assert counts(page) == {"long": ("2 of 2", ""), "short": ("2 of 2", "")}
    page.click("Start with b")
    assert counts(page) == {"long": ("2 of 2", ""), "short": ("1 of 2", "−1")}
    assert steps(page, DOWN) == {"Add a –to→ b": "2", "Add b –to→ c": "2", "Add d –to→ b": "1"}

    page.click("Add b –to→ c")
    assert counts(page) == {"long": ("2 of 2", ""), "short": ("0 of 2", "−1")}
    assert page.texts(f"[aria-label=Matches] {TITLES}") == ["abc", "dbc"]
    page.click("dbc")
    assert page.text(".open h2") == "The pattern in dbc"
    assert page.texts(".open figure svg")

    page.reload()
    assert steps(page, UP) == {"Remove b from b –to→ c": "3", "Remove c from b –to→ c": "3"}
    page.click("Remove b from b –to→ c")
    assert counts(page) == {"long": ("2 of 2", ""), "short": ("1 of 2", "+1")}


def test_steps_follow_an_ontology_and_use_its_names(page):
    page.open(dataset="cases", view="pattern", text='digraph { a [label="EX:0110"] }')
    matches = page.text(".verdict strong")
    promised = steps(page, DOWN)["Change Seizure to Focal seizure"]
    page.click("Change Seizure to Focal seizure")
    assert page.text(".verdict strong") == promised != matches
    page.click("Change Focal seizure to Seizure", within=UP)
    assert page.text(".verdict strong") == matches


def test_properties_are_pictures_that_open_as_patterns(page):
    page.open(dataset="sentences", view="properties")
    request = {"dataset": "sentences", "similarity": {"weights": "WEIGHTS_GAIN"}, "pageSize": 24}
    properties = page.server.post("QueryService/ListProperties", request)[1]["properties"]
    assert page.texts(TITLES) == [one["text"] for one in properties]
    assert len(page.texts(".card svg")) == len(properties)
    page.click(properties[0]["text"])
    assert page.text(".verdict strong") == properties[0]["support"]["count"]
    page.back()
    page.choose("measure", "Fragments")
    assert page.texts(".card code")
