"""Private servers, tokens and TLS."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import graphkin
from running_server import wait_for


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


def test_a_private_server_lasts_for_its_block(tmp_path, monkeypatch):
    monkeypatch.setenv("GRAPHKIN_SERVER_DATA_DIR", str(tmp_path / "not-ours"))
    monkeypatch.setenv("GRAPHKIN_TLS", "1")
    with graphkin.local(threads=1) as client:
        client.put_dataset("kept")
        assert is_running(client.pid)
        assert client.token not in client.log + repr(client)
    assert not is_running(client.pid)
    assert list(tmp_path.iterdir()) == []
    with pytest.raises(graphkin.UnavailableError, match="closed"):
        client.get_dataset("kept")


def test_a_data_folder_outlasts_it(tmp_path):
    with graphkin.local(threads=1, data_dir=tmp_path) as client:
        stored = client.put_dataset("kept", [{"nodes": []}])
    with graphkin.local(threads=1, data_dir=tmp_path) as client:
        assert client.get_dataset("kept") == stored


def test_it_does_not_outlive_a_killed_process():
    script = "import graphkin; client = graphkin.local(); print(client.pid, flush=True); input()"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script], **pipes) as python:
        pid = int(python.stdout.readline())
        python.kill()
    assert wait_for(lambda: not is_running(pid))


def test_failures_to_start_say_why(tmp_path):
    with pytest.raises(graphkin.UnavailableError, match=r"cannot find .*GRAPHKIN_BIN"):
        graphkin.local(program=tmp_path / "absent")
    with pytest.raises(graphkin.UnavailableError, match="--no-such-flag"):
        graphkin.local(flags=["--no-such-flag"])


def test_a_server_that_is_gone_is_named():
    with graphkin.local(threads=1) as client:
        os.kill(client.pid, signal.SIGKILL)
        wait_for(lambda: not is_running(client.pid))
        with pytest.raises(ConnectionError, match=client.address):
            client.list_datasets()


def test_tokens(client, tmp_path, monkeypatch):
    monkeypatch.setenv("GRAPHKIN_SERVER", client.address)
    with graphkin.Client() as stranger, pytest.raises(graphkin.UnauthenticatedError):
        stranger.get_dataset("pets")
    monkeypatch.setenv("GRAPHKIN_TOKEN", client.token + "\n")
    with graphkin.Client() as friend:
        assert friend.get_dataset("pets").graph_count == 4
    with pytest.raises(ValueError, match="printable ASCII"):
        graphkin.Client(token="two words")

    token = "r" * 32
    (tmp_path / "read").write_text(token)
    with (
        graphkin.local(threads=1, flags=["--read-token-file", str(tmp_path / "read")]) as owner,
        graphkin.Client(owner.address, token=token) as reader,
    ):
        assert list(reader.list_datasets()) == []
        with pytest.raises(graphkin.PermissionDeniedError):
            reader.put_dataset("mine")


def make_certificate(folder, name):
    cert, key = folder / f"{name}.pem", folder / f"{name}.key"
    command = "openssl req -x509 -nodes -days 1 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1"
    names = ["-subj", f"/CN={name}", "-addext", "subjectAltName=IP:127.0.0.1"]
    files = ["-out", cert, "-keyout", key]
    subprocess.run([*command.split(), *names, *files], check=True, capture_output=True)
    return str(cert), str(key)


def test_mutual_tls(tmp_path, monkeypatch):
    server_cert, server_key = make_certificate(tmp_path, "server")
    cert, key = make_certificate(tmp_path, "client")
    flags = ["--tls-cert", server_cert, "--tls-key", server_key, "--tls-client-ca", cert]
    with graphkin.local(threads=1, flags=flags) as server:

        def datasets(**tls):
            with graphkin.Client(server.address, token=server.token, **tls) as client:
                return list(client.list_datasets())

        assert datasets(tls_ca=server_cert, tls_cert=cert, tls_key=key) == []
        for tls in ({}, {"tls_ca": server_cert}, {"tls_cert": cert, "tls_key": key}):
            with pytest.raises(graphkin.UnavailableError):
                datasets(**tls)
        for name, path in {"CA": server_cert, "CERT": cert, "KEY": key}.items():
            monkeypatch.setenv(f"GRAPHKIN_TLS_{name}", path)
        assert datasets() == []
        with pytest.raises(ValueError, match="not a PEM file"):
            datasets(tls_ca=os.devnull)
