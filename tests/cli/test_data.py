import shutil
import threading
import zipfile
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler

import pytest

import bandwise
from bandwise.families import is_family
from bandwise.families.datasets import HARWELL_BOEING, plain_name
from bandwise_tools.cli import run
from bandwise_tools.data.further import further_sources
from bandwise_tools.papers import PAPERS
from bandwise_tools.papers.catalogue import read_paper
from bandwise_tools.papers.reproduction import prepare
from bandwise_tools.papers.trials import Mode


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("BANDWISE_DATA", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def served(tmp_path, monkeypatch):
    """The file that a loopback server offers, and its address."""
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    handler = partial(SimpleHTTPRequestHandler, directory=tmp_path)
    with HTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield tmp_path / "instances.zip", f"http://127.0.0.1:{server.server_port}/instances.zip"
        server.shutdown()


def test_absent_data_names_the_remedy():
    with pytest.raises(bandwise.InputError, match="bandwise data fetch"):
        bandwise.load("hb:494_bus")
    with pytest.raises(bandwise.InputError, match=r"choose from .*494_bus"):
        bandwise.load("hb:495_bus")


def test_fetch_installs_every_graph_once(shared_data, served, capsys):
    archive, url = served
    shutil.copy(shared_data / "itps-instances.zip", archive)
    assert run(["data", "fetch", "--url", url]) == 0
    assert repr(bandwise.load("hb:494_bus")) == "Graph(n=494, m=586)"
    assert bandwise.load("hb:CAN__445").n == 445
    archive.unlink()
    assert run(["data", "fetch", "--url", url]) == run(["data", "list"]) == 0
    assert capsys.readouterr().out.count(" installed\n") == 28


def test_fetch_brings_every_graph_that_a_protocol_needs(shared_data, served, capsys):
    archive, url = served
    shutil.copy(shared_data / "itps-instances.zip", archive)
    for folder in ("cbs", "rome"):
        shutil.copytree(shared_data / "instances" / folder, archive.parent, dirs_exist_ok=True)
    spoiled = archive.parent / "grafo9739.70"
    original = spoiled.read_bytes()
    spoiled.write_bytes(original + b"\n")
    assert run(["data", "fetch", "--url", url]) == 0
    printed = capsys.readouterr()
    assert "still missing" in printed.err
    assert "SHA-256" in printed.err
    assert "30 of 31 further" in printed.out
    spoiled.write_bytes(original)
    assert run(["data", "fetch", "--url", url]) == 0
    assert "31 of 31 further" in capsys.readouterr().out
    for paper in map(read_paper, ("ima", "ma")):
        assert not any(each.skipped for each in prepare(paper, paper.studies, Mode.FULL, None))


def test_every_graph_that_a_protocol_names_can_be_fetched():
    known = {*HARWELL_BOEING, *map(plain_name, further_sources())}
    sources = {g for key in PAPERS for study in read_paper(key).studies for g in study.full.graphs}
    assert {g.partition(":")[2] for g in sources if not is_family(g)} == known


def test_import_takes_a_folder_of_further_graphs_alone(shared_data, capsys):
    assert run(["data", "import", str(shared_data / "instances/rome")]) == 0
    assert "30 of 31 further" in capsys.readouterr().out


@pytest.mark.parametrize(("content", "complaint"), [(b"other", "SHA-256"), (None, "404")])
def test_a_wrong_or_missing_download_installs_nothing(served, cache, capsys, content, complaint):
    archive, url = served
    if content:
        archive.write_bytes(content)
    assert run(["data", "fetch", "--url", url]) == 2
    assert complaint in capsys.readouterr().err.splitlines()[-1]
    assert not cache.exists()


@pytest.mark.parametrize("source", ["itps-instances.zip", "instances"])
def test_import_takes_the_archive_or_a_folder(shared_data, capsys, source):
    assert run(["data", "import", str(shared_data / source)]) == 0
    assert capsys.readouterr().out.startswith("28 of 28")


def test_paths_in_an_archive_do_not_decide_where_files_go(shared_data, tmp_path, cache):
    (tmp_path / "inner").mkdir()
    with zipfile.ZipFile(tmp_path / "inner/odd.zip", "w") as archive:
        archive.writestr(
            "../ibm32.rnd", (shared_data / "instances/cb/B-ibm32.mtx.rnd").read_bytes()
        )
        archive.writestr("../note.txt", "x")
    assert run(["data", "import", str(tmp_path / "inner/odd.zip")]) == 0
    written = {path for path in tmp_path.rglob("*") if path.is_file()}
    assert written == {tmp_path / "inner/odd.zip", cache / "harwell-boeing/ibm32.rnd"}


def test_import_refuses_what_is_not_the_published_data(tmp_path, cache, capsys):
    def complaint(path):
        assert run(["data", "import", str(path)]) == 2
        return capsys.readouterr().err

    assert "holds no Harwell-Boeing graph" in complaint(tmp_path)
    assert "cannot read" in complaint(tmp_path / "absent.zip")
    (tmp_path / "nos4.mtx.rnd").write_text("title\n2 2 1\n1 2\n")
    assert "wrong SHA-256" in complaint(tmp_path)
    assert "zip archive" in complaint(tmp_path / "nos4.mtx.rnd")
    assert not cache.exists()
