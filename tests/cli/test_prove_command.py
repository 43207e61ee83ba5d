import json
import subprocess
import sys
from pathlib import Path

import pytest

import bandwise
from bandwise_tools.cli import run

pytest.importorskip("pysat")


def status(command):
    return run(command.split())


def test_it_prints_the_json_of_solve_and_writes_the_formula(tmp_path, capsys):
    formula = tmp_path / "claim.cnf"
    assert run(["prove", "cb", "mesh:4x4", "--json", "--dimacs", str(formula)]) == 0
    printed = json.loads(capsys.readouterr().out)
    assert printed.keys() == bandwise.solve("path:3", "cb").to_dict().keys()
    assert (printed["value"], printed["bound"], printed["optimal"]) == (4, 4, True)
    assert "cyclic bandwidth at most 3" in formula.read_text()


def test_the_summary_gives_the_reason(capsys):
    assert run(["prove", "cab", "hamming:3x4"]) == 0
    assert "4 vertices form a clique" in capsys.readouterr().out


def test_verify_rechecks_the_witness_and_fails_on_a_false_bound(tmp_path, capsys):
    path = tmp_path / "proof.json"
    arguments = ["minla", "mesh:6x6", "--time-limit", "0.3", "--witness", str(path)]
    assert run(["prove", *arguments]) == 0
    assert run(["verify", str(path), "mesh:6x6"]) == 0
    assert "checked in exact arithmetic" in capsys.readouterr().out
    saved = json.loads(path.read_text())
    path.write_text(json.dumps(saved | {"bound": saved["bound"] + 1}))
    assert run(["verify", str(path), "mesh:6x6", "--json"]) == 1
    assert json.loads(capsys.readouterr().out)["standing"] == "failed"
    assert run(["verify", str(path), "mesh:5x5"]) == 2


def test_the_solvers_proof_is_checked_and_written_out(tmp_path, capsys, monkeypatch):
    dratify = pytest.importorskip("dratify")

    monkeypatch.chdir(tmp_path)
    assert status("prove ab mesh:4x4 --witness w.json --dimacs a.cnf --drat a.drat") == 0
    assert status("verify w.json mesh:4x4 --dimacs b.cnf --drat b.drat") == 0
    assert "checked the SAT solver's proof" in " ".join(capsys.readouterr().out.split())
    formula, proof = Path("a.cnf").read_text(), Path("a.drat").read_text()
    assert (formula, proof) == (Path("b.cnf").read_text(), Path("b.drat").read_text())
    assert dratify.check_proof(dratify.parse_dimacs(formula), proof).ok
    assert not dratify.check_proof(dratify.parse_dimacs(formula), "0").ok
    assert status("verify w.json mesh:4x4 --drat w.json") == 2


def test_another_argument_has_no_solvers_proof(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert status("prove cab hamming:3x4 --witness w.json --drat a.drat") == 0
    assert "no proof for --drat" in capsys.readouterr().err
    assert status("verify w.json hamming:3x4 --drat a.drat") == 2
    assert not Path("a.drat").exists()


@pytest.mark.skipif(sys.platform == "win32", reason="needs process groups")
def test_sigterm_to_the_whole_group_keeps_the_interval():
    script = (
        "import os, signal, sys\n"
        "from bandwise.proof.progress import Progress\n"
        "from bandwise_tools.cli import main\n"
        "Progress.take_bound = lambda *_: os.killpg(0, signal.SIGTERM)\n"
        "sys.argv = ['bandwise', 'prove', 'ab', 'mesh:4x4', '--json']\n"
        "sys.exit(main())"
    )
    call = [sys.executable, "-c", script]
    done = subprocess.run(call, capture_output=True, start_new_session=True, check=False)
    assert (done.returncode, done.stderr) == (143, b"")
    assert json.loads(done.stdout)["stopped_by"] == "interrupt"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("cbs path:5 --dimacs claim.cnf", "no formula"),
        ("cb path:5 --time-limit -1", "0 or more"),
        ("cb mesh:100x100 --dimacs claim.cnf", "too large"),
        ("cb path:5 --dimacs missing/claim.cnf", "no folder"),
        ("cb path:5 --dimacs same.json --output same.json", "another output"),
    ],
)
def test_bad_input_gets_one_line(arguments, cause, capsys, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    assert run(["prove", *arguments.split()]) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert cause in line
    assert not list(tmp_path.iterdir())
