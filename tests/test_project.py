"""What keeps the project's parts in step."""

import doctest
import inspect
import re
import runpy
import subprocess
import tomllib

import pytest
import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from running import ROOT, environment

import signed_balance as sb

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def test_environment_yml_follows_pyproject():
    conda = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    conda += conda.pop()["pip"]
    wanted = [
        f"python{PROJECT['requires-python']}",
        "pip",
        *PROJECT["dependencies"],
        *PROJECT["optional-dependencies"]["test"],
    ]
    assert sorted(entry.replace("python-igraph", "igraph") for entry in conda) == sorted(wanted)


def test_the_lock_file_pins_every_dependency():
    pins = [line.split("==") for line in (ROOT / "requirements.lock").read_text().splitlines()]
    locked = {canonicalize_name(name): version for name, version in pins}
    for group in (PROJECT["dependencies"], *PROJECT["optional-dependencies"].values()):
        for wanted in map(Requirement, group):
            assert locked[canonicalize_name(wanted.name)] in wanted.specifier


def test_the_package_has_the_version_of_the_citation():
    assert yaml.safe_load((ROOT / "CITATION.cff").read_text())["version"] == sb.__version__


RENEW = runpy.run_path(str(ROOT / "docs/renew.py"))
OF_A_STUDY = [sb.open_study, sb.plot_map, *RENEW["OF_A_STUDY"]]  # their examples need the demo's results


@pytest.mark.parametrize(
    ("public", "run"),
    [
        pytest.param(one, "demo" if one in OF_A_STUDY else None, id=one.__name__)
        for one in (*RENEW["PUBLIC"], *RENEW["RETURNED"])
    ],
)
def test_public_names_describe_each_parameter_and_have_examples_that_run(public, run, request, monkeypatch):
    if run:
        monkeypatch.chdir(request.getfixturevalue(run).parents[1])
    for function in filter(inspect.isfunction, [public, *dict(RENEW["members"](public)).values()]):
        section = inspect.getdoc(function).partition("\nParameters\n")[2].partition("\n\n")[0]
        parameters = [name for name in inspect.signature(function).parameters if name != "self"]
        assert re.findall(r"(?m)^\**(\w+) : ", section) == parameters, function
    runner = doctest.DocTestRunner()
    outcomes = [runner.run(test) for test in doctest.DocTestFinder().find(public)]
    assert sum(one.attempted for one in outcomes) and not any(one.failed for one in outcomes)


def test_the_generated_pages_are_current():
    for name, text in RENEW["pages"]().items():
        assert (ROOT / "docs" / name).read_text() == text, "run `make docs`"


def test_the_manuals_python_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for page in ("README.md", "docs/api.md", "docs/methods.md"):
        text = (ROOT / page).read_text().replace("```", "")
        outcome = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, page, page, 0))
        assert outcome.attempted and not outcome.failed


@pytest.mark.full
def test_the_manuals_commands_run(tmp_path):
    script = "\n".join(re.findall(r"```sh\n(.*?)```", (ROOT / "docs/api.md").read_text(), re.DOTALL))
    assert script.count("signed-balance ") > 8
    subprocess.run(["bash", "-ec", script], cwd=tmp_path, env=environment(tmp_path), check=True)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!http|#)([^)#]+)", page.read_text())
    assert [target for target in targets if not (page.parent / target).exists()] == []
    for file, anchor in re.findall(r"\]\(((?!http)[^)#]*)#([^)]+)\)", page.read_text()):
        headings = re.findall(r"(?m)^#+ (.*)", (page.parent / (file or page.name)).read_text())
        assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]
