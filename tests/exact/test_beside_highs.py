"""The caller's program may use HiGHS too."""

import highspy
from brute import random_graph

import signed_balance as sb
from signed_balance.exact import relaxation


def callers_model_runs(threads):
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", threads)
    highs.addVar(0, 1)
    return highs.run() == highspy.HighsStatus.kOk


def test_its_models_run_before_and_after_our_proofs(without_enumeration, monkeypatch):
    graph, runs, run = random_graph(0, 16, density=1), [], relaxation.run
    monkeypatch.setattr(relaxation, "run", lambda *given: runs.append(run(*given)))
    for threads in (2, 3):
        best = sb.solve(graph, "strong", exact=True)
        assert best.proved
        assert runs and callers_model_runs(threads)
