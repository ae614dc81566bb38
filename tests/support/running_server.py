"""Starts the built programs for tests. GRAPHKIN_BIN names their folder."""

import http.client
import json
import os
import re
import subprocess
import threading
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "examples"
BIN = Path(os.environ.get("GRAPHKIN_BIN", ROOT / "build" / "bin"))
SERVER = BIN / "graphkin-server"
PATIENCE = 120  # Seconds; far more than any machine needs.


def environment(**variables):
    """This process's, without settings that would steer graphkin."""
    kept = {k: v for k, v in os.environ.items() if not k.startswith("GRAPHKIN_")}
    return kept | {key: str(value) for key, value in variables.items()}


def wait_for(condition):
    """Returns the first true value of `condition()`."""
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.02)
    return value


def graphkin(*words, check=True, stdin=None, **variables):
    done = subprocess.run(
        [BIN / "graphkin", *map(str, words)],
        input=stdin,
        capture_output=True,
        text=True,
        env=environment(**variables),
        timeout=PATIENCE,
        check=False,
    )
    assert done.returncode == 0 or not check, done.stderr
    return done


class Server:
    """A graphkin-server on free loopback ports, for a `with` block."""

    def __init__(self, *flags, program=SERVER, wait=True, preexec_fn=None, **variables):
        ports = {"GRAPHKIN_SERVER_LISTEN": "127.0.0.1:0", "GRAPHKIN_SERVER_HTTP": "127.0.0.1:0"}
        self.process = subprocess.Popen(
            [program, "--stop-with-stdin", *map(str, flags)],
            stdin=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            env=environment(**ports | variables),
            preexec_fn=preexec_fn,
        )
        self.lines = []
        self._reader = threading.Thread(target=self._read_log)
        self._reader.start()
        if wait:
            self.await_ready()

    def _read_log(self):
        for line in self.process.stderr:
            self.lines.append(line)

    def await_ready(self):
        ready = re.compile(r'ready: gRPC on (\S+) and HTTP on ([^\s"]+)')
        wait_for(lambda: ready.search(self.log) or not self._reader.is_alive())
        found = ready.search(self.log)
        assert found, self.log
        self.address, self.http = found.groups()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.wait()

    def wait(self):
        """Returns the exit status, once all of the log has been read."""
        status = self.process.wait(PATIENCE)
        self._reader.join()
        self.process.stdin.close()
        self.process.stderr.close()
        return status

    @property
    def log(self):
        return "".join(self.lines)

    def run(self, *words, **options):
        return graphkin("--server", self.address, *words, **options)

    def rows(self, *words, **options):
        output = self.run(*words, "--json", **options).stdout
        return [json.loads(line) for line in output.splitlines()]

    def request(self, method, path, body=None, headers=None, tls=None):
        """Returns the response, with its body in `text`."""
        if tls:
            connection = http.client.HTTPSConnection(self.http, timeout=PATIENCE, context=tls)
        else:
            connection = http.client.HTTPConnection(self.http, timeout=PATIENCE)
        try:
            connection.request(method, path, body, headers or {})
            response = connection.getresponse()
            response.text = response.read().decode()
            return response
        finally:
            connection.close()

    def post(self, method, message, headers=None, **options):
        """Calls "QueryService/Search" in JSON; returns the status and answer."""
        headers = {"Content-Type": "application/json"} | (headers or {})
        body = json.dumps(message)
        response = self.request("POST", f"/graphkin.v1.{method}", body, headers, **options)
        return response.status, json.loads(response.text)

    def metric(self, series, headers=None):
        """The value of a series, written as /metrics has it; 0 if it is absent."""
        text = self.request("GET", "/metrics", headers=headers).text
        found = re.search(f"^{re.escape(series)} (.+)$", text, re.MULTILINE)
        return float(found[1]) if found else 0
