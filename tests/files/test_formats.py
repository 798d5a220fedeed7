"""Each format is read right, and what only looks like one is refused."""

import io
import os
import pickle
import resource
import subprocess
import sys
import zipfile
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from brute import random_graph
from files.writers import WRITERS, saver, written

import signed_balance as sb
from signed_balance.cli import main
from signed_balance.commands.arguments import build_parser
from signed_balance.files import text
from signed_balance.files.formats.recognise import BINARY, TEXT

pytestmark = pytest.mark.filterwarnings("ignore::signed_balance.InputWarning")

NAMES = ["Ann", "Bo b", "Zoë", "x1", "D'Arcy", "É.T", "g", "h", "i"]


@pytest.fixture
def saved(tmp_path):
    return saver(tmp_path, "ties.dat")


def ties(graph):
    return " ".join(f"{a}~{b}:{w:g}" for a, b, w in graph.to_frame().itertuples(index=False))


@pytest.mark.parametrize("kind", WRITERS)
@pytest.mark.parametrize("seed", range(4))
def test_round_trip_whatever_the_suffix(saved, kind, seed):
    matrix = random_graph(seed, 8, 0.5, (-2.5, -1, 0.125, 1, 1234.5)).adjacency().toarray()
    graph = sb.load(pd.DataFrame(np.pad(matrix, (0, 1)), NAMES, NAMES))
    naming, keeps_isolates, _ = WRITERS[kind]
    name = {node: node if naming == "names" else str(i + naming) for i, node in enumerate(graph.nodes)}
    back = sb.load(saved(written(kind, graph), ["ties", "ties.txt", "ties.csv", "ties.mat"][seed]))
    assert list(back.to_frame().itertuples(index=False)) == [
        (name[a], name[b], w) for a, b, w in graph.to_frame().values
    ]
    assert back.n == graph.n or not keeps_isolates


ABC = "*Vertices 3\n1 a\n2 b\n3 c\n"
GEXF = '<gexf><graph defaultedgetype="directed">{}<nodes><node id="1" label="a"/><node id="2" label="b"/><node id="3" label="c"/></nodes><edges>{}</edges></graph></gexf>'  # noqa: E501
WANTED = "a~b:1 b~c:-1"


@pytest.mark.parametrize(
    ("content", "options", "expected"),
    [
        (ABC + "*Edgeslist\n2 1 -3\n", {}, WANTED),
        ("% made by hand\n" + ABC + "*Arcs\n1 2 c Blue\n2 3 -1 w 4\n*Edges\n", {}, WANTED),
        (ABC + '*Arcs :1 "likes"\n1 2 1\n*Arcs :2 "shuns"\n2 3 -1\n', {"network": "shuns"}, "b~c:-1"),
        (ABC + "*Arcs\n1: 1 2 1\n2: 2 3 -1\n", {"network": "relation 1"}, "a~b:1"),
        ("*Partition p\n*Vertices 2\n1\n2\n*Network n\n" + ABC + "*Edgeslist\n2 1 -3\n", {"format": "pajek"}, WANTED),
        ("*Vertices 3 1\n1 b\n2 a\n3 c\n*Matrix\n1 -1\n", {}, WANTED),
        ("*Vertices 3\n1 x\n2 x\n*Edges\n1 2 1\n2 3 -1\n", {}, "3~x (2):-1 x (1)~x (2):1"),
        ("dl n=3 format=edgelist1\nlabels embedded:\ndata:\na b\nb c -1\n", {}, WANTED),
        ("dl n 3\nlabels embedded\ndata:\nc b a\na 0 1 0\nb -1 0 1\nc 0 -1 0\n", {}, WANTED),
        ("DL N=3 FORMAT=UPPERHALF\nROW LABELS:\na\nb\nc\nDATA:\n0 1 0\n0 -1\n0\n", {}, WANTED),
        ("dl nr=1, nc=2\nrow labels:\nb\ncol labels:\na,c\ndata:\n1 -1\n", {}, WANTED),
        ("dl n=3 format=nodelist1\nlabels: a b c\ndata:\n2 1 3\n", {}, "a~b:1 b~c:1"),
        ("dl n=2 nm=2\nmatrix labels: love hate\ndata:\n0 1 1 0\n0 -2 -2 0\n", {"network": "hate"}, "1~2:-2"),
        ("dl n=3\ndata:\n0 1 1E+38\n1 0 -1\n0 -1 0\n", {"skip_missing": True}, "1~2:1 2~3:-1"),
        ("%%MatrixMarket matrix coordinate real general\n1 2 1\n1 1 -2\n", {}, "column 1~row 1:-2"),
        (GEXF.format("", '<edge source="1" target="2"/><edge source="2" target="3" weight="-1"/>'), {}, WANTED),
        (GEXF.format("", '<edge source="1" target="2" label="+"/><edge source="2" target="3" label="-"/>'), {}, WANTED),
        ("b\tinhibits\tc\nb\tActivates\ta\nd\n", {}, WANTED),
        ("2 -1 1 3\n", {"format": "sif"}, "1~2:-1 2~3:-1"),
        ("b pp d\nb + a\nb - c\n", {"format": "sif", "skip_missing": True}, WANTED),
        ("a,b,Positive\nb,c,negative\na,c,neutral\n", {}, WANTED),
        ("source,target,kind,weight\na,b,ally,1\nb,c,enemy,1\n", {}, WANTED),
        ("source,target,weight,type\na,b,1,1\nb,c,1,-1\n", {}, WANTED),
        ("source,target,weight,change\na,b,1,1\nb,c,1,-1\n", {}, "a~b:1 b~c:1"),
        ("source,target,sign\na,b,1\nb,c,-1\na,c,NA\nc,a,\n", {"skip_missing": True}, WANTED),
        ("from to w\n1 a b 1\n2 b c -1\n", {}, WANTED),
        ('"x","y","z"\n"4",1,2,1\n"9",2,3,-1\n', {}, "1~2:1 2~3:-1"),
        (",a,b,c\na,NA,1,0\nb,NA,NA,-1\nc,NA,NA,NA\n", {}, WANTED),
        ("3 2 1\n1 2 1\n2 3 -1\n", {"format": "sized"}, "1~2:1 2~3:-1"),
        ("3 2 1\n1 2 1\n1 3 -1\n", {"format": "edges"}, "1~2:1 1~3:-1 2~3:1"),
        ("% bip signed\n1 1 1\n2 1 -1\n", {}, "column 1~row 1:1 column 1~row 2:-1"),
        ("2 1 2\n0 0 1\n1 0 -1\n", {"two_mode": True}, "column 0~row 0:1 column 0~row 1:-1"),
        ("who,v1,v2,v3,v4\np,1,0,0,NA\nq,0,-1,0,0\n", {"two_mode": True, "skip_missing": True}, "p~v1:1 q~v2:-1"),
        (",7,8\n3,1,0\n4,0,-1\n", {"two_mode": True}, "3~7:1 4~8:-1"),
        ("1 0\n0 -1\n0 0\n", {"two_mode": True, "format": "matrix"}, "column 1~row 1:1 column 2~row 2:-1"),
        ("a 1990 b 1\nb 1991 c -1\n", {"year_column": "2"}, WANTED),
        ("a -2 b\nb 3 c\n", {"columns": ["1", "3", "2"]}, "a~b:-2 b~c:3"),
        ("4 4\n0 2 0 0\n2 0 0 0\n0 0 0 -1\n0 0 -1 0\n", {}, "1~2:2 3~4:-1"),
        ("3 3\n1 2 1\n2 3 -1\n1 3 1\n", {}, "1~2:1 1~3:1 2~3:-1"),
        ("nan,2,0,0\n2,nan,0,0\n0,0,nan,-1\n0,0,-1,nan\n", {}, "1~2:2 3~4:-1"),
        (",2,0,0\n2,,0,0\n0,0,,-1\n0,0,-1,\n", {}, "1~2:2 3~4:-1"),
        ("NA NA NA NA\n2 NA NA NA\n0 0 NA NA\n0 0 -1 NA\n", {}, "1~2:2 3~4:-1"),
        ("id,v1,v2,v3,v4\n71,1,0,0,0\n72,0,-1,0,0\n", {"two_mode": True}, "71~v1:1 72~v2:-1"),
        ("member,7,8\np,1,0\nq,-1,0\n", {"two_mode": True}, "7~p:1 7~q:-1"),
        ("name,v1,v2\np,1,0\nq,-1,0\n", {"two_mode": True}, "p~v1:1 q~v1:-1"),
        ('"member" "bill" "vote"\n"1" 5 7 1\n"2" 5 8 -1\n', {"two_mode": True}, "5~7:1 5~8:-1"),
        ('"from"\t"to"\t"weight"\t"note"\n"1"\t5\t7\t1\t\n"2"\t5\t8\t-1\t\n', {}, "5~7:1 5~8:-1"),
        ("rater,rated,trust\na,b,positive\nb,c,negative\n", {}, WANTED),
        ("a,b,1\na,c,0\na,d,0\nb,d,0\nb,c,-1\n", {}, WANTED),
        ("1001 5 1 1400000000\n1002 5 -1 1400000001\n", {}, "5~1001:1 5~1002:-1"),
        (ABC + "*Description x\n*Arcs :2\n1 2 1\n*Arcs :1\n2 3 -1\n", {"network": 2}, "a~b:1"),
        ("*Vertices 3\n1 a [1-2]\n2 b [1-5]\n3 c\n*Edges\n1 2 1 [1-*]\n2 3 -1\n", {"year": 5}, "b~c:-1"),
        ("%%MatrixMarket matrix coordinate integer symmetric\n2 2 1\n2 1 +1\n", {}, "1~2:1"),
        ("1990,2,20,1\n1991,2,30,-1\n", {"year_column": "1"}, "2~20:1 2~30:-1"),
    ],
)
def test_what_is_read(saved, content, options, expected):
    assert ties(sb.load(saved(content), **options)) == expected


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("0 1 -1 0 1\n1 0 0 1 -1\n-1 0 0 1 1\n0 1 1 0 0\n", "block of values.*`two_mode`"),
        ("1 2 3 4 5\n2 3 1 1 4\n3 1 2 5 5\n4 4 1 2 3\n", "block of numbers, 4 by 5"),
        ("p,1,-1,1\nq,-1,1,1\nr,-1,1,-1\n", "block of values"),
        ("1 -1 2\n2 1 3\n3 -1 4\n4 1 5\n", "`format='sif'`"),
        (
            "0 1 1 0\n1 1 0 1\n0 1 1 1\n0 0 1 0\n1 0 0 1\n0 1 1 0\n",
            "rows are loops, zeros or repeats.*`format='edges'`",
        ),
        ("1990,2,20,1\n1991,2,30,-1\n", "column 1 looks like years"),
        ("a 1990 b -1\nb 1991 c 1\n", "no row has a number in column 3"),
        ("a activates b 0.5\nb inhibits c 0.7\n", "no row has a number in column 3"),
        ('"1" 10 20 1\n"2" 20 30 -1\n', "only counts the rows.*`columns=.'2', '3', '4'.`"),
        ('"V1" "V2" "V3"\n"1" 0 1 -1\n"2" 1 0 1\n"3" -1 1 0\n', "4 cells under a header of 3"),
        ("4 2 1\n1 2 1\n2 4 -1\n", "line 1: this looks like a line of sizes.*`format='sized'`"),
        ("3 5\n1 2 1\n2 3 -1\n", "5 rows should follow, and not 2"),
        ("3 2 1\n2 1\n1 1 3 -1\n2 -1\n", "METIS"),
        ("4\n1 -1 2\n3 1\n-2\n", "CP-Lib"),
        ("a b {'weight': 2}\n", "write_weighted_edgelist"),
        ('{"nodes": [], "links": []}', "JSON.*node_link_graph"),
        (b"MATLAB 5.0 MAT-file\0\0", "MATLAB.*writematrix"),
        (pickle.dumps([1]), "pickle"),
        (b"\xd0\xcf\x11\xe0", "old format"),
        (zipped({"content.xml": ""}), "not Excel's"),
        (b"\xfe\x00\x00\x00\x81" * 3 + b"x" * 99, "not a text file"),
        ("a,b,1\nb,c,positive\n", "line 2: the weight is 'positive'"),
        ("a,b,positive\nb,c,unclear\n", "line 2: the weight is 'unclear'"),
        ("source,target,sign\na,b,1\nb,c,\n", "line 3: the weight is missing; .*`skip_missing`"),
        ("source,target,weight,before,after\na,b,1,+,-\nb,c,1,-,+\n", "both hold signs"),
        (ABC + "*Edges\n1 4 1\n", "line 6: '4' is not the number of a vertex"),
        (ABC + "*Edges\n1 2 strong\n", "line 6: the weight is 'strong'"),
        (ABC + "*Edges\n1 2 1 [3-1]\n", "not a time mark"),
        (ABC + "*Edges\n1 2 1 [1-999999]\n", "limit is 10,000"),
        (ABC + "*Matrix\n0 1 0\n1 0 1\n", "6 numbers, and not 3 by 3"),
        ("*Vertices 9999999\n", "declares 9,999,999 nodes"),
        ("dl n=3\ndata:\n0 1 0\n1 0 -1\n", "calls for 9 values"),
        ("dl n=2 format=blockmatrix\ndata:\nrows 1\n", "blockmatrix is not read"),
        ("dl n=3\nlabels:\na,b\ndata:\n0 1 0 1 0 1 0 1 0\n", "2 labels, and not 3"),
        ("%%MatrixMarket matrix coordinate integer general\n2 2 1\n1 2 1.5\n", "line 3: the weight is '1.5'"),
        ("%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n1 2 1\n2 1 1\n", "lists a pair twice"),
        ("%%MatrixMarket matrix array real general\n90000 90000\n1\n", "fits its size"),
        (GEXF.format("", '<edge source="1" target="2" weight="1" start="2001-05-03"/>'), "not a whole number"),
        (GEXF.format("", '<edge source="1" target="9" weight="1"/>'), "names no node"),
    ],
)
def test_what_is_refused_says_what_it_looks_like(saved, content, words):
    with pytest.raises(sb.InputError, match=rf"ties\.dat.*{words}"):
        sb.load(saved(content))


def test_numpy_files_are_never_unpickled_and_limits_hold_for_what_is_packed(saved, monkeypatch):
    buffer = io.BytesIO()
    np.save(buffer, np.array([[{}]], object))
    for content in (buffer.getvalue(), zipped({"a.npy": buffer.getvalue()})):
        with pytest.raises(sb.InputError, match="pickled"):
            sb.load(saved(content))
    vast = written("npy", sb.load([(0, 1, -1)])).replace(b"(2, 2), }        ", b"(99999, 99999), }")
    with pytest.raises(sb.InputError, match="too short"):
        sb.load(saved(vast))
    monkeypatch.setattr(text, "MAX_BYTES", 5000)
    for name in ("a.npy", "xl/workbook.xml"):
        with pytest.raises(sb.InputError, match="unpacks to more than the limit"):
            sb.load(saved(zipped({name: " " * 6000})))


def test_stata_gives_names_for_labelled_codes_and_the_digits_that_were_typed(tmp_path):
    frame = pd.DataFrame({"source": ["a", "b"], "target": ["b", "c"], "sign": ["positive", "negative"]}).astype(
        "category"
    )
    frame.assign(weight=np.float32([0.1, 2])).to_stata(tmp_path / "ties.dta", write_index=False)
    assert sb.load(tmp_path / "ties.dta").to_frame().values.tolist() == [["a", "b", 0.1], ["b", "c", -2]]
    codes = pd.DataFrame({"source": [1, 2], "target": [2, 3], "weight": [1, -1]})
    codes.to_stata(tmp_path / "ties.dta", write_index=False, value_labels={"source": {1: "a", 2: "b", 3: "c"}})
    assert ties(sb.load(tmp_path / "ties.dta")) == "1~2:1 2~3:-1"


def test_a_gexf_value_holds_only_while_its_edge_is_there(saved):
    values = '<attvalue for="weight" value="2" start="1"/><attvalue for="kind" value="negative" start="1"/>'
    edges = f'<edge source="1" target="2" start="1" end="2"><attvalues>{values}</attvalues></edge>'
    edges += '<edge source="2" target="3" kind="positive" start="3" end="3"/>'
    assert list(map(ties, sb.load_panel(saved(GEXF.format("", edges))).values())) == ["a~b:-2", "a~b:-2", "b~c:1"]


def several(kind, folder):
    """A file in which a and b are first friends, and then enemies; and what its two slices are called."""
    path = folder / "several"
    if kind == "excel":
        with pd.ExcelWriter(path, "openpyxl") as book:
            for title, weight in (("peace", 1), ("war", -1)):
                pd.DataFrame({"from": ["a"], "to": "b", "sign": weight}).to_excel(book, sheet_name=title, index=False)
                pd.DataFrame().to_excel(book, sheet_name=f"empty {title}")
        return path, ["peace", "war"]
    two, weight = "*Vertices 2\n1 a\n2 b\n*Edges\n", '<attvalue for="weight" value="{}" start="{}" end="{}"/>'
    graph = (
        '<graph id="{}"><node id="a"/><node id="b"/><edge source="a" target="b"><data key="w">{}</data></edge></graph>'
    )
    content, keys = {
        "project": (f"*Network peace\n{two}1 2 1\n*Network war\n{two}1 2 -1\n", ["peace", "war"]),
        "times": (f"{two}1 2 1 [4]\n1 2 -1 [5-*]\n", [4, 5]),
        "dl": ("dl n=2 nm=2 format=edgelist1\nlabels: a b\ndata:\n1 2 1\n!\n1 2 -1\n", ["1", "2"]),
        "gexf": (
            GEXF.format(
                "",
                f'<edge source="1" target="2"><attvalues>{weight.format(1, 4, 4)}{weight.format(-1, 5, 5)}</attvalues></edge>',  # noqa: E501
            ),
            [4, 5],
        ),
        "graphml": (
            f'<graphml><key id="w" for="edge" attr.name="weight" attr.type="double"/>{graph.format("peace", 1)}{graph.format("war", -1)}</graphml>',  # noqa: E501
            ["peace", "war"],
        ),
    }[kind]
    path.write_text(content.replace("<graph id", '<graph edgedefault="undirected" id'))
    return path, keys


@pytest.mark.parametrize("kind", ["project", "times", "dl", "gexf", "graphml", "excel"])
def test_several_networks_or_times_are_slices_and_otherwise_one_is_taken_and_named(tmp_path, capsys, kind):
    path, keys = several(kind, tmp_path)
    assert {key: ties(part.graph) for key, part in sb.temporal(path).slices.items()} == {
        keys[0]: "a~b:1",
        keys[1]: "a~b:-1",
    }
    option = "year" if isinstance(keys[0], int) else "network"
    first, second = sb.load(path), sb.load(path, **{option: keys[1]})
    assert (ties(first), ties(second)) == ("a~b:1", "a~b:-1")
    assert any(f"`{option}`" in note and str(keys[0]) in note for note in first.notes)
    assert main(["temporal", str(path), "--json"]) == 0 and f'"{keys[1]}": {{' in capsys.readouterr().out
    assert main(["solve", str(path), f"--{option}", "9"]) == 1 and "it has no " in capsys.readouterr().err


def test_a_vertex_is_in_the_slices_of_its_time_mark_or_of_the_one_before(saved):
    slices = sb.load_panel(saved("*Vertices 3\n1 a [1-2]\n2 b\n3 c [2-*]\n*Edges\n1 2 1\n2 3 -1\n*Arcs\n3 3 1 [3]\n"))
    assert {time: (graph.nodes, ties(graph)) for time, graph in slices.items()} == {
        1: (("a", "b"), "a~b:1"),
        2: (("a", "b", "c"), WANTED),
        3: (("c",), ""),
    }


def test_a_year_with_no_weight_is_not_peace(saved):
    assert list(sb.load_panel(saved("year,u,v,w\n1,a,b,-1\n2,a,b,NA\n"), skip_missing=True)) == [1]


def test_the_command_offers_every_format():
    assert all(build_parser().parse_args(["solve", "x", "--format", name]).format == name for name in BINARY | TEXT)


@pytest.mark.slow
def test_a_damaged_file_gives_a_graph_or_one_message_within_limits(tmp_path):
    rounds = 2 * int(os.environ.get("EXAMPLES", 60))

    def limit():
        resource.setrlimit(resource.RLIMIT_CPU, (rounds, rounds))  # seconds; a round takes a tenth of one
        if sys.platform == "linux":  # macOS refuses this limit
            resource.setrlimit(resource.RLIMIT_DATA, (2**30, 2**30))

    words = [sys.executable, Path(__file__).with_name("fuzz.py"), tmp_path / "damaged", str(rounds)]
    done = subprocess.run(
        words, capture_output=True, text=True, preexec_fn=limit, env=os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    )
    assert done.returncode == 0, done.stderr
    assert all(int(count) > rounds for count in done.stdout.split())  # many are read, and many refused


def test_the_files_that_people_bring(shared):
    for row in pd.read_csv(shared / "inputs/expected.csv").itertuples():
        try:
            graph = sb.load(shared / "inputs" / row.file)
        except sb.InputError:
            assert row.must == "read or refuse", row.file
        else:
            assert (graph.n, graph.m, graph.w.sum(), sb.solve(graph).imbalance) == (
                row.nodes,
                row.edges,
                row.sum,
                row.weak,
            )


@pytest.mark.parametrize(
    ("name", "options", "expected"),
    [
        ("real/NEWFRAT1.DAT", {}, (17, 80, -6)),
        ("real/BalesSign.mat", {}, (20, 76, 20)),
        ("real/Stranke94.mtx", {}, (10, 45, -1844)),
        ("real/sbgnn_review.txt", {"two_mode": True}, (486, 1170, -242)),
        ("bipartite_size_line.txt", {"two_mode": True}, (7, 8, 2)),
        ("bipartite_size_line.txt", {"format": "sized"}, (7, 8, 2)),
        ("size_line_three_numbers.txt", {"format": "sized"}, (5, 6, 0)),
        ("two_mode_votes_header.csv", {"two_mode": True}, (9, 20, 2)),
        ("blank_sign_some_rows.csv", {"skip_missing": True}, (5, 6, 0)),
    ],
)
def test_real_files_and_the_ways_out_of_refusals(shared, name, options, expected):
    graph = sb.load(shared / "inputs" / name, **options)
    assert (graph.n, graph.m, graph.w.sum()) == expected


def test_the_classics_with_several_networks(shared):
    assert len(sb.load_panel(shared / "inputs/real/NEWFRAT1.DAT")) == 15
    assert list(sb.load_panel(shared / "inputs/real/Sampson.paj")) == [1, 2, 3, 4, 5]
    friends, enemies = sb.load_panel(shared / "inputs/real/GAMA.DAT").values()
    assert (friends.adjacency() - enemies.adjacency() != sb.load(shared / "graphs/tribes.csv").adjacency()).nnz == 0
