import gzip

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import signed_balance as sb
from signed_balance.files import text

pytestmark = pytest.mark.filterwarnings("ignore::signed_balance.InputWarning")

EDGES = [("NA", "null", 1.5), ("null", "007", -1), ("007", "Zoë", 1), ("NA", "Zoë", -2.25)]
ROWS = "NA,null,1.5\nnull,007,-1\n007,Zoë,1\nNA,Zoë,-2.25\n"
CLEAN = "source,target,weight\n" + ROWS
MATRIX = ",NA,null,007,Zoë\nNA,0,1.5,0,-2.25\nnull,1.5,0,-1,0\n007,0,-1,0,1\nZoë,-2.25,0,1,0\n"


def edges_of(graph):
    return {(frozenset((a, b)), w) for a, b, w in graph.to_frame().itertuples(index=False)}


EXPECTED = {(frozenset((a, b)), w) for a, b, w in EDGES}


@pytest.fixture
def read(tmp_path):
    def read_content(content, name="ties.csv", **options):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return sb.load(tmp_path / name, **options)

    return read_content


SAVED = {
    "clean": CLEAN,
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "tabs": CLEAN.replace(",", "\t"),
    "spaces and decimal commas": ROWS.replace(",", "   ").replace(".", ","),
    "padded": CLEAN.replace(",", " , "),
    "quoted decimal commas": CLEAN.replace("1.5", '"1,5"').replace("-2.25", '"-2,25"'),
    "bom": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 unmarked": CLEAN.encode("utf-16-le"),
    "cp1252": CLEAN.encode("cp1252"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "snap": "# Directed graph\n# FromNodeId\tToNodeId\tSign\n" + ROWS.replace(",", "\t"),
    "konect": "% sym signed\n% 4 4 4\n" + ROWS.replace(",", " ").replace("\n", " 1407470400\n"),
    "title": "My network, second try\n\n" + CLEAN,
    "title and no header": "My network,,\n" + ROWS,
    "empty rows and columns": "\n,,,\n" + "".join(f",{line},\n\n" for line in CLEAN.splitlines()),
    "no header": ROWS,
    "other words": "From,To,Sign\n" + ROWS,
    "unknown words": "wer,wen,wie\n" + ROWS,
    "extra columns": "id,Weight,note,Target,Source\n" + "".join(f'7,{w},"x\ny",{b},{a}\n' for a, b, w in EDGES),
    "weight and sign": "from,to,sign,weight\n" + "".join(f"{a},{b},{'+-'[w < 0]},{abs(w)}\n" for a, b, w in EDGES),
    "signs": CLEAN.replace(",-1", ",-").replace(",1\n", ",+\n").replace("-2", "−2").replace("1.5", "+1.5"),
    "pandas' header": "0,1,2\n" + ROWS,
    "a known weight among unknown words": ",a,b,year,weight\n" + "".join(f"0,{a},{b},1990,{w}\n" for a, b, w in EDGES),
    "matrix without column names": MATRIX.partition("\n")[2],
    "both directions": CLEAN + "".join(f"{b},{a},{w}\n" for a, b, w in EDGES),
    "twice over": CLEAN + CLEAN,
    "matrix": MATRIX,
    "matrix under a title": "Ties\nname" + MATRIX.replace(",", ";").replace(".", ","),
    "matrix from R": MATRIX[1:].replace(",", " "),
    "matrix without row names": "".join(line.partition(",")[2] + "\n" for line in MATRIX.splitlines()),
    "triangle": ",NA,null,007,Zoë\nNA\nnull,1.5\n007,0,-1\nZoë,-2.25,0,1\n",
}


@pytest.mark.parametrize("form", SAVED)
def test_as_people_save_it(read, form):
    assert edges_of(read(SAVED[form])) == EXPECTED


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (CLEAN + "a,b,\n", "line 6: the weight is missing"),
        (CLEAN + "a,b\n", "line 6: the weight is missing"),
        (CLEAN + "a,b,NaN\n", "line 6: the weight is 'NaN'"),
        (CLEAN + "a,b,inf\n", "line 6"),
        (CLEAN + "a,b,1e999\n", "line 6"),
        ("a,b,NaN\n" + ROWS, "line 1: the weight is 'NaN'"),
        ("a,b,\n" + ROWS, "line 1: the weight is missing"),
        ("NA,b,friend\n" + ROWS, "line 1: the weight is 'friend'"),
        (CLEAN + ",b,1\n", "line 6: a node's name is missing"),
        (CLEAN + "a,b,1,5\n", "line 6: 4 cells under a header of 3"),
        (ROWS + "a,b,1,5\n", "line 5: 4 cells where"),
        (CLEAN + '"a,b,1\nc,d,1\n', "line 6: a quote is not closed"),
        ("a\tb\t1,234\nb\tc\t5\n", "line 1: .* thousands"),
        ("x,y,year,amount\na,b,1990,1\n", "which of x, y, year, amount"),
        ("0,1,-1\n1,0,1\n-1,1,0\n", "edge list or an adjacency matrix"),
        ("a,#b,1\n#b,c,1\n", "line 2: '#b' is a node"),
        ("source,target,weight,weight\na,b,1,2\n", "two columns"),
        ("source,target\na,b\n", "a source, a target and a weight"),
        ("source,target,weight\n", "no edges"),
        (MATRIX.replace("0,-1,0,1", "0,,0,1"), "line 4: a weight is missing"),
        (MATRIX.replace("\nZoë", "\nZoe"), "different names"),
        ("a,b,c,d,\n0,1,2,3,a\n1,0,1,1,b\n2,1,0,1,c\n3,1,1,0,d\n", "looks like an adjacency matrix"),
        (b"a,b,1\n\x81,bc,1\n\n", "not a text file in UTF-8, UTF-16 or Windows-1252"),
        ("0,1,2\n0,1,-1\n1,2,1\n2,3,1\n3,4,1\n", "line 1: .* pandas' header"),
        ("source,target,year\na,b,1990\n", "cannot tell which"),
        ("a,b,0,5\nb,c,-0,5\n", "decimals"),
        ("0.0e+00 1 -1\n1 0.0e+00 1\n-1 -1 0.0e+00\n", "edge list or an adjacency matrix"),
        ("", "no rows"),
        (b"PK\x03\x04", "workbook"),
    ],
)
def test_refusals_name_the_line_and_cause(read, content, words):
    with pytest.raises(sb.InputError, match=rf"ties\.csv.*{words}"):
        read(content)


def test_options_settle_what_is_ambiguous(read):
    assert read("a\tb\t1,234\n", decimal=".").w.tolist() == [1234]
    assert read("a\tb\t1,234\n", decimal=",").w.tolist() == [1.234]
    assert read("x,y,year,amount\na,b,1990,3\n", columns=["x", "y", "amount"]).w.tolist() == [3]
    assert read("0,1,-1\n1,0,1\n-1,1,0\n", format="matrix").m == 3
    assert read("0 1 2 3\n1 0 0 0\n2 0 0 0\n3 0 0 0\n").nodes == ("1", "2", "3", "4")
    assert read(",0,1\n0,0,-1\n1,-1,0\n").nodes == ("0", "1")
    assert read("a;b;1.234,5\n").w.tolist() == read('a,b,"1,234.5"\n').w.tolist() == [1234.5]
    assert read("0,1,2,3\n0,1,2,3\n1,0,0,0\n2,0,0,0\n3,0,0,0\n").nodes == ("0", "1", "2", "3")
    assert read("1,2,1\n2,3,1\n1,3,-1\n").m == 3
    assert "Łódź" in read("Łódź,b,1\n".encode("cp1250"), encoding="cp1250").nodes
    assert edges_of(read(gzip.compress(CLEAN.encode()), "ties.txt.gz")) == EXPECTED


def test_guesses_are_told(read):
    assert "column 'trust'" in read("from,to,trust\na,b,-1\n").notes[0]
    assert "no edge is negative" in read("source,target,weight,type\na,b,2,foe\n").notes[0]


def test_one_rule_for_repeats_loops_and_zeros():
    rows = [(1, 2, 1), (2, 1, 3), (2, 3, -1), (2, 3, -1), (3, 3, 5), (3, 4, 0), (4, 5, 1), (5, 4, -1)]
    with pytest.warns(sb.InputWarning, match="loops dropped: 1; zero weights dropped: 1; .*: 2; .*: 1; .*: 1"):
        graph = sb.load(rows)
    assert (graph.nodes, graph.w.tolist()) == ((1, 2, 3, 4, 5), [2, -1])
    assert sb.load(rows, repeats="sum").w.tolist() == [4, -2]


def test_objects_of_other_libraries():
    network = nx.Graph([(a, b, {"weight": w}) for a, b, w in EDGES])
    frames = [pd.DataFrame(EDGES, columns=["From", "To", "sign"]), pd.DataFrame(EDGES), nx.to_pandas_adjacency(network)]
    for data in [network, network.to_directed(), igraph.Graph.TupleList(EDGES, weights=True), *frames]:
        assert edges_of(sb.load(data)) == EXPECTED
    matrix = nx.to_numpy_array(network)
    for data in (matrix, np.triu(matrix), sparse.csr_array(matrix), sparse.lil_matrix(matrix)):
        assert (sb.load(data).adjacency().toarray() == matrix).all()


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (nx.path_graph(3), "no attribute weight or sign"),
        (nx.Graph([(1, 2, {"sign": 1}), (2, 3, {})]), "between 2 and 3: the weight is missing"),
        (np.array([[0, np.nan], [np.nan, 0]]), "NaN"),
        (np.ones((4, 3)), "square"),
        ([("a", "b")], "edge 0"),
        (pd.DataFrame([("a", None, 1)]), "name is missing"),
        (sparse.coo_array((10**8, 10**8)), "limit"),
        (3, "of a int"),
        ([{"source": 1, "target": 2, "weight": 1}], "edge 0"),
        ([(None, "a", 1)], "name is missing"),
        (pd.DataFrame([[0, 1, -1], [1, 0, 1], [-1, 1, 0]], columns=list("abc")), "look like a matrix"),
    ],
)
def test_bad_objects(data, words):
    with pytest.raises(sb.InputError, match=words):
        sb.load(data)


@pytest.mark.parametrize(
    ("suffix", "write"), [("graphml", nx.write_graphml), ("gml", nx.write_gml), ("net", nx.write_pajek)]
)
def test_graph_formats(tmp_path, suffix, write):
    path = tmp_path / f"ties.{suffix}"
    write(nx.Graph([(a, b, {"weight": w}) for a, b, w in EDGES]), path)
    assert edges_of(sb.load(path)) == EXPECTED
    path.write_text("nonsense [")
    with pytest.raises(sb.InputError, match=f"ties.{suffix}: not valid"):
        sb.load(path)


def test_the_size_limit(read, monkeypatch):
    monkeypatch.setattr(text, "MAX_BYTES", 200)
    for content, name in ((ROWS * 99, "ties.csv"), (gzip.compress(ROWS.encode() * 99), "ties.csv.gz")):
        with pytest.raises(sb.InputError, match="limit"):
            read(content, name)
