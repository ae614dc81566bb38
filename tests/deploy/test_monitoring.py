"""The dashboard and the alerts, on a real Prometheus that scrapes a server."""

import http.client
import json
import math
import re
import urllib.parse

import pytest

from programs import DEPLOY, adapt, run, running
from running_server import ROOT, Server, wait_for
from workloads import LOAD_OUTAGES, SEARCH

TOKEN = "for-prometheus"
AUTHORIZED = {"Authorization": f"Bearer {TOKEN}"}
ALERTS = DEPLOY / "prometheus" / "alerts.yml"
DASHBOARD = json.loads((DEPLOY / "grafana" / "dashboards" / "graphkin.json").read_text())
PANELS = [panel for panel in DASHBOARD["panels"] if panel["type"] != "row"]


class Prometheus:
    def __init__(self, address):
        self.address = address
        self.loaded_at = None

    def get(self, path, **parameters):
        """The API's answer, or None while Prometheus starts."""
        connection = http.client.HTTPConnection(self.address)
        try:
            connection.request("GET", f"/api/v1/{path}?{urllib.parse.urlencode(parameters)}")
            response = connection.getresponse()
            text = response.read()
        finally:
            connection.close()
        assert response.status in (200, 503), text
        return json.loads(text)["data"] if response.status == 200 else None

    def query(self, expression, time=""):
        return (self.get("query", query=expression, time=time) or {}).get("result")

    def rules(self):
        return self.get("rules")["groups"][0]["rules"]


@pytest.fixture(scope="module")
def token_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("monitoring") / "read-token"
    path.write_text(TOKEN)
    return path


@pytest.fixture(scope="module")
def server(token_file):
    with Server(*LOAD_OUTAGES, "--read-token-file", token_file, "--max-k=100") as server:
        yield server


def put_load(server):
    def search(**fields):
        return server.post("QueryService/Search", SEARCH | fields, AUTHORIZED)[0]

    assert search() == 200
    assert search(k=101) == 429
    assert search(dataset="absent") == 404
    for flags in (["--measure=properties"], ["--measure=anti-unification", "--budget=1"]):
        server.run("search", "outages", "--id=full-wal", *flags, GRAPHKIN_TOKEN=TOKEN)


@pytest.fixture(scope="module")
def prometheus(server, token_file):
    folder = token_file.parent
    own = {
        "15s": "500ms",
        "alerts.yml": ALERTS,
        "/run/secrets/read-token": token_file,
        "graphkin:7471": server.http,
    }
    flags = (
        f"--config.file={adapt('prometheus/prometheus.yml', folder, own)}",
        f"--storage.tsdb.path={folder / 'series'}",
        "--web.listen-address=127.0.0.1:0",
    )
    log = folder / "log"
    with log.open("w") as file, running("prometheus", *flags, stderr=file) as process:
        listening = re.compile(r'"Listening on" address=(\S+)\s')
        wait_for(lambda: listening.search(log.read_text()) or process.poll() is not None)
        found = listening.search(log.read_text())
        assert found, log.read_text()
        prometheus = Prometheus(found[1])
        # A rate needs a scrape before the load, and one after it.
        wait_for(lambda: prometheus.query("graphkin_ready"))
        put_load(server)
        seen = "timestamp(graphkin_ready) and on () rate(graphkin_inexact_answers_total[1h]) > 0"
        # Tests ask about this moment, since a later scrape may time out.
        prometheus.loaded_at = wait_for(lambda: prometheus.query(seen))[0]["value"][1]
        yield prometheus


def test_promtool_accepts_the_metrics(server):
    put_load(server)
    metrics = server.request("GET", "/metrics", headers=AUTHORIZED).text
    assert 'code="NOT_FOUND"' in metrics
    run("promtool", "check", "metrics", stdin=metrics)


@pytest.mark.parametrize("panel", PANELS, ids=lambda panel: panel["title"])
def test_every_query_of_a_panel_gives_numbers(prometheus, server, panel):
    assert panel["targets"]
    for target in panel["targets"]:
        query = target["expr"].replace("$instance", server.http).replace("$__rate_interval", "1h")
        found = prometheus.query(query, prometheus.loaded_at)
        assert found, query
        for series in found:
            assert math.isfinite(float(series["value"][1])), query
            assert set(re.findall(r"{{(\w+)}}", target["legendFormat"])) <= set(series["metric"])


def test_the_dashboard_offers_the_server(prometheus, server):
    (variable,) = (one for one in DASHBOARD["templating"]["list"] if one["name"] == "instance")
    selector, label = re.fullmatch(r"label_values\((.+), (\w+)\)", variable["query"]).groups()
    assert prometheus.get(f"label/{label}/values", **{"match[]": selector}) == [server.http]


def test_alerts_fire_on_their_faults_and_not_before(prometheus):
    cases = ROOT / "tests" / "deploy" / "alerts_test.yml"
    run("promtool", "test", "rules", cases)
    tested = set(re.findall(r"alertname: (\w+)", cases.read_text()))
    assert tested == {rule["name"] for rule in prometheus.rules()}


def test_alerts_watch_series_that_the_server_has(prometheus):
    for rule in prometheus.rules():
        selectors = re.findall(r"\b(?:graphkin_\w+|process_\w+|up)(?:{.*?})?", rule["query"])
        assert selectors, rule["name"]
        for selector in selectors:
            assert prometheus.query(selector, prometheus.loaded_at), selector


def test_refused_requests_reach_their_alert(prometheus):
    wait_for(lambda: prometheus.query('ALERTS{alertname="GraphkinOverloaded"}'))
    assert not prometheus.query('ALERTS{alertstate="firing"}')
