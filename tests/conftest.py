import os
import shutil
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings
from invented import write_panel, write_small_demo
from running import snakemake

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=int(os.environ.get("EXAMPLES", 60)),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

WHOLE_RUNS = ["real", "as_released", "shipped_demo"]  # the fixtures that run the workflow on its shipped settings
RUNS = [*WHOLE_RUNS, "demo", "panel", "finished"]  # and all that run it


@pytest.fixture(scope="session")
def shared():
    """The real data and the benchmark networks, which the repository may not hold."""
    folder = Path(os.environ.get("SIGNED_BALANCE_SHARED", Path(__file__).parents[2] / "shared")).resolve()
    if not (folder / "reference").is_dir():
        pytest.skip(f"needs the real data, and {folder} does not hold it")
    return folder


@pytest.fixture
def without_enumeration(monkeypatch):
    """It proves every graph that brute force can check, and so would leave the other means of a proof untested."""
    monkeypatch.setattr("signed_balance.exact.enumeration.MAX_NODES", 0)
    monkeypatch.setattr("signed_balance.exact.hubs.MAX_CORE", -1)


@pytest.fixture(params=["enumeration", "relaxations"])
def either_means(request):
    if request.param == "relaxations":
        request.getfixturevalue("without_enumeration")


def pytest_make_parametrize_id(val, argname):
    """Bytes stay out of a test's name: a zip file holds the time, and the workers must agree on the names."""
    return argname if isinstance(val, bytes) else None


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Tests that share a run of the workflow go to one process, so that it is made once; and those go first."""
    for item in items:
        values = getattr(item, "callspec", None) and item.callspec.params.values()
        wanted = {*item.fixturenames, *(value for value in values or () if isinstance(value, str))}
        runs = [run for run in RUNS if run in wanted]
        if runs:
            item.add_marker(pytest.mark.xdist_group(runs[0]))
        if wanted.intersection(WHOLE_RUNS):
            item.add_marker(pytest.mark.full)
        if "shared" in wanted:
            item.add_marker(pytest.mark.slow)
        if runs or item.path.parent.name == "workflow":
            item.add_marker(pytest.mark.workflow)
    items.sort(key=lambda item: not item.get_closest_marker("workflow"))


def pytest_sessionfinish(session):
    """CI has all that the tests need, so a skip there is a failure."""
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if os.environ.get("SIGNED_BALANCE_NO_SKIPS") and reporter.stats.get("skipped"):
        session.exitstatus = pytest.ExitCode.TESTS_FAILED


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    """The results of a small demo, with its archive."""
    folder = tmp_path_factory.mktemp("demo")
    write_small_demo(folder)
    snakemake(folder, "demo", "demo_archive")
    return folder / "results/demo"


@pytest.fixture(scope="session")
def shipped_demo(tmp_path_factory):
    """The results of the demo as a user gets them."""
    folder = tmp_path_factory.mktemp("shipped")
    snakemake(folder, "demo")
    return folder / "results/demo"


@pytest.fixture(scope="session")
def as_released(shared, tmp_path_factory):
    """The results of the demo under efbefa3's config, which weighs no coalitions or patrons."""
    folder = tmp_path_factory.mktemp("released")
    shutil.copy(shared / "released/efbefa3/config.yaml", folder)
    snakemake(folder, "demo")
    return folder / "results/demo"


@pytest.fixture(scope="session")
def panel(tmp_path_factory):
    """The results of a study of an invented panel, with its archive."""
    folder = tmp_path_factory.mktemp("panel")
    write_panel(folder)
    snakemake(folder, "all", "archive")
    return folder / "results"


@pytest.fixture(scope="session")
def real(shared, tmp_path_factory):
    """The results of the default run on the real data, with its archive."""
    folder = tmp_path_factory.mktemp("real")
    said = snakemake(folder, "all", "archive", "--cores", 2, "--config", f"mirror={shared / 'data'}")
    (folder / "console.txt").write_text(said)
    return folder / "results"
