import json
import os
import pty
import signal
import subprocess
import sys

import pytest
from brute import random_graph

from signed_balance.cli import main


@pytest.fixture
def ties(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "ties.csv").write_text("a,b,2\nb,=c(),2\na,=c(),-1\n=c(),d,-1\nb,a,2\n")
    return tmp_path / "ties.csv"


def test_solve_prints_one_object_and_writes_files(ties, capsys):
    words = "solve ties.csv --balance strong --exact --json --output out/m.csv --plot n.pdf --plot-matrix m.png"
    assert main(words.split()) == 0
    out, err = capsys.readouterr()
    facts = json.loads(out)
    assert (facts["imbalance"], facts["lower_bound"], facts["proved"]) == (1, 1, True)
    assert facts["membership"] == {"a": 0, "b": 0, "=c()": 0, "d": 1}
    assert "both directions" in err
    assert (ties.parent / "out/m.csv").read_text() == "node,cluster\n'=c(),0\na,0\nb,0\nd,1\n"
    assert (ties.parent / "n.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize(
    ("words", "key", "value"),
    [
        ("solve ties.csv --gamma 0.25 --exact", "upper_bound", 4.5),
        ("solve ties.csv --repeats sum --k 1", "imbalance", 2),
        ("check ties.csv --cycles 4 --path a b =c() a", "path_sign", -1),
        ("bounds ties.csv", "lower_bound", 1),
        ("bounds ties.csv --by adjacency", "imbalance", 1),
        ("factions ties.csv", "score", 2),
        ("blockmodel ties.csv --alpha 0.9", "score", 0.1),
        ("blockmodel ties.csv --signs=-", "score", 2),
        ("blockmodel ties.csv --relaxed --k 3", "score", 0),
        ("modularity ties.csv --exact", "proved", True),
        ("temporal ties.csv ./ties.csv", "imbalance", 2),
        ("optimum ties.csv --balance strong", "unique", True),
        ("margins ties.csv --gamma 0.1", "proved", True),
        ("measures ties.csv", "frustrated_share", 1 / 6),
        ("null ties.csv --model degrees --shuffles 20", "moved", 0),
        ("null ties.csv --shuffles 20", "shuffles", 20),
    ],
)
def test_each_command(ties, capsys, words, key, value):
    assert main([*words.split(), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)[key] == pytest.approx(value)
    assert main(words.split()) == 0
    assert len(capsys.readouterr().out.splitlines()) >= 3


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("solve gone.csv", "gone.csv: cannot read"),
        ("solve ties.csv --k 0", "k must"),
        ("solve ties.csv --time-limit -1", "time-limit"),
        ("solve ties.csv --output ties.csv", "overwritten"),
        ("solve ties.csv --output ties.csv/x.csv", "cannot write"),
        ("solve ties.csv --output m.csv --plot x.doc", ".pdf"),
        ("blockmodel ties.csv --relaxed", "k must"),
        ("verify ties.csv", "cannot read"),
    ],
)
def test_one_message_and_nothing_written(ties, capsys, words, cause):
    before = ties.read_bytes()
    assert main(words.split()) == 1
    assert cause in capsys.readouterr().err.splitlines()[-1]
    assert list(ties.parent.iterdir()) == [ties] and ties.read_bytes() == before


def test_margins_are_printed_or_written(ties, capsys):
    assert main(["margins", "ties.csv", "--json", "--output", "m.csv"]) == 0
    assert json.loads(capsys.readouterr().out)["nodes"][-1] == {
        "node": "d", "cluster": 1, "anchor": None, "margin": None, "proved": True,
    }  # fmt: skip
    assert (ties.parent / "m.csv").read_text().splitlines()[1:3] == ["'=c(),0,b,1,True", "a,0,'=c(),1,True"]


def test_help_imports_nothing_heavy():
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "signed_balance", "solve", "--help"], capture_output=True, text=True
    )
    assert "examples:" in done.stdout and "signed_balance.cli" in done.stderr and "numpy" not in done.stderr


@pytest.mark.slow
@pytest.mark.parametrize("option", ["--exact", "--time-limit=600"])
def test_a_terminal_shows_progress_and_ctrl_c_gives_the_best_so_far(tmp_path, option):
    random_graph(0, 90).to_frame().to_csv(tmp_path / "hard.csv", index=False)
    screen, terminal = pty.openpty()
    words = [sys.executable, "-m", "signed_balance", "solve", tmp_path / "hard.csv", option, "--json"]
    with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=terminal) as run:
        os.close(terminal)
        assert b" s, " in os.read(screen, 200)
        run.send_signal(signal.SIGINT)
        facts = json.loads(run.communicate(timeout=120)[0])
    os.close(screen)
    assert (run.returncode, facts["stopped"], facts["proved"], len(facts["membership"])) == (
        130,
        "interrupt",
        False,
        90,
    )


@pytest.mark.parametrize(("name", "noted"), [("blocs.dta", True), ("blocs.xlsx", True), ("blocs.CSV", False)])
def test_it_says_when_it_writes_csv_under_another_name(ties, capsys, name, noted):
    assert main(["solve", "ties.csv", "--output", name]) == 0
    assert (f"{name} is written as CSV" in capsys.readouterr().err) == noted


def test_names_that_no_font_has_get_one_note(ties, capsys, recwarn, monkeypatch):
    monkeypatch.setattr("signed_balance.plot.fonts._family_with", lambda letter: None)
    ties.write_text("中国,한국,1\n中国,भारत,-1\n", encoding="utf-8")
    assert main(["solve", "ties.csv", "--plot", "n.pdf", "--plot-matrix", "m.png"]) == 0
    said = capsys.readouterr().err
    assert said.count("no installed font") == 1 and "Glyph" not in said and not recwarn.list


def test_study_refuses_a_configfile_that_snakemake_would_choke_on(ties, capsys):
    ties.with_name("deep.yaml").write_text("gamma: " + "[" * 3000)
    assert main(["study", "demo", "--configfile", "deep.yaml"]) == 1
    assert "deep.yaml, line 1: lists and keys are nested deeper" in capsys.readouterr().err


def test_optima_writes_a_column_for_each_and_compare_reads_them(ties, capsys):
    ties.write_text("a,b,1\nb,=c(),1\na,=c(),-1\n")
    assert main(["optima", "ties.csv", "--json", "--output", "o.csv", "--plot", "n.svg", "--title", "$Three$"]) == 0
    facts = json.loads(capsys.readouterr().out)
    assert (len(facts["partitions"]), facts["complete"], facts["cores"]) == (3, True, [])
    assert "$Three$" in ties.with_name("n.svg").read_text() and "ties.csv" not in ties.with_name("n.svg").read_text()
    assert (
        main(["compare", "o.csv", "o.csv", "--columns", "node", "cluster", "cluster_2", "--json", "--plot", "f.svg"])
        == 0
    )
    change = json.loads(capsys.readouterr().out)
    assert change["nodes"] == 3 and change["ari"] < 1 and "=c()" in ties.with_name("f.svg").read_text()
    assert main(["optima", "ties.csv", "--limit", "2", "--output", "o.csv"]) == 0
    assert "not certain" in capsys.readouterr().out and "core_so_far" in ties.with_name("o.csv").read_text()


@pytest.mark.parametrize(
    ("labels", "status", "said"),
    [
        ("Name;Party\r\na;Left\r\nb;Left\r\nc;Right\r\nd;NA\r\n", 0, "the columns Name and Party nodes 3 in both"),
        ("A title\n\nparty,node\n1.0,a\n1,b\n-1,c\nNA,d\n", 0, "the columns node and party nodes 3 in both"),
        ("c,Right\na,Left\nb,Left\n", 0, "no header nodes 3 in both"),
        ("a,Left\nb,Left\nc,Right\n", 0, "no header nodes 3 in both"),
        ("a\t1\nb\t1\nc\t2\nd\tNA\n", 0, "no header nodes 3 in both"),
        ("name,age,party\na,3,x\n", 1, "but name, age, party; --columns"),
        ("node,cluster\na,1\na,2\n", 1, "known.csv, line 3: 'a' has a second label"),
    ],
)
def test_compare_takes_known_labels_as_people_save_them(ties, capsys, labels, status, said):
    ties.with_name("blocs.csv").write_text("node,cluster\na,0\nb,0\nc,1\nd,1\n")
    ties.with_name("known.csv").write_bytes(labels.encode("utf-8-sig"))
    assert main(["compare", "blocs.csv", "known.csv"]) == status
    printed = " ".join("".join(capsys.readouterr()).split())
    assert said in printed and (status or "ARI 1.000" in printed)


def test_a_dotted_key_of_the_config_is_given_in_the_form_that_snakemake_takes(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["study", "--config", "seed=2", "archive.extra=[paper]"]) == 1
    assert "write 'archive={extra: [paper]}'" in capsys.readouterr().err
