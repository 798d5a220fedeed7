"""report.html in headless Chromium."""

import json
import os
import shutil

import pandas as pd
import pytest
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.ui import Select, WebDriverWait

from signed_balance.study.page.build import build


@pytest.fixture(scope="module")
def chromium():
    if not (shutil.which("chromium") and shutil.which("chromedriver")):
        pytest.skip("needs chromium and chromedriver on PATH")
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update"
    for flag in [*flags.split(), "disable-sync", *["no-sandbox"] * (os.geteuid() == 0)]:
        options.add_argument(f"--{flag}")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver"))) as driver:
        yield driver


@pytest.fixture
def page(chromium):
    """Opens a page and gives a finder of elements; afterwards the console must be silent."""

    def open_page(path, choices="", width=1280):
        screen = {"width": width, "height": 1000, "deviceScaleFactor": 1, "mobile": False}
        chromium.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen)
        chromium.get("about:blank")
        chromium.get(f"{path.as_uri()}#{choices}")
        return lambda selector: chromium.find_element("css selector", selector)

    yield open_page
    assert chromium.execute_script("return performance.getEntriesByType('resource').length") == 0
    assert chromium.get_log("browser") == []


def test_the_timeline_takes_keys_clicks_drags_and_play(demo, page, chromium):
    find = page(demo / "report.html", "year=1950")
    find("#timeline").send_keys(Keys.RIGHT, Keys.RIGHT, Keys.PAGE_DOWN)
    assert find("#year").text == find("#timeline").get_attribute("aria-valuenow") == "1942"
    ActionChains(chromium).click(find("#timeline")).perform()
    assert find("#year").text == "1970"
    ActionChains(chromium).drag_and_drop_by_offset(find("#timeline"), 300, 0).perform()
    assert find("#year").text == "1990"
    find("#play").send_keys(Keys.ENTER)
    WebDriverWait(chromium, 20).until(lambda _: int(find("#year").text) > 1991)


def test_the_address_keeps_the_choice(demo, page, chromium):
    find = page(demo / "report.html", "year=nonsense&scenario=gone&state=constructor")
    Select(find("#partition")).select_by_value("temporal-gamma0.1-1")
    Select(find("#state")).select_by_value("210")
    find("#timeline").send_keys(Keys.END)
    find = page(demo / "report.html", chromium.current_url.partition("#")[2])
    shown = [find(f"#{name}").get_attribute("value") for name in ("partition", "state")]
    assert (shown, find("#year").text) == (["temporal-gamma0.1-1", "210"], "2010")


def test_the_map_and_panel_show_the_results(demo, page, chromium):
    rows, fills = pd.read_csv(demo / "partitions.csv").query("method == 'exact_weak'"), []
    for year in (1954, 1955):
        find = page(demo / "report.html", f"year={year}")
        clusters = rows[rows.year == year].set_index("ccode").cluster
        fills.append({code: find(f"#map path[data-code='{code}']").get_attribute("fill") for code in clusters.index})
        assert len({(clusters[code], fill) for code, fill in fills[-1].items()}) == len(set(fills[-1].values())) == 3
    assert 0 < sum(fills[0][code] != fills[1][code] for code in fills[0]) <= 4  # only those that change sides
    strong = pd.read_csv(demo / "timeline.csv").set_index("year").exact_strong[1955]
    assert f"Imbalance {strong:.3f}" in find("#panel").text and "Proved yes yes" in find("#panel").text
    island, name = find("#map circle[data-code='221']"), rows[rows.ccode == 221].state.iloc[0]
    ActionChains(chromium).move_to_element(island).perform()
    assert find("#pointed").text.startswith(f"{name}: bloc ")
    island.click()
    assert find("#history-title").text == f"{name}: blocs over time"


def test_it_fits_a_phone(demo, page, chromium):
    page(demo / "report.html", "state=210", width=360)
    assert chromium.execute_script("return document.documentElement.scrollWidth") <= 360


def test_names_stay_text(demo, page, tmp_path):
    name = "</script><img src=x onerror=alert(1)>"
    states = json.loads((demo / "work/inputs/states.json").read_text())
    (tmp_path / "states.json").write_text(json.dumps({"rows": [row | {"name": name} for row in states["rows"]]}))
    pd.read_csv(demo / "claims.csv").assign(ours=name).to_csv(tmp_path / "claims.csv", index=False)
    tables = ([demo / f"{table}.csv"] for table in ("timeline", "partitions", "temporal"))
    about = {"name": "demo", "invented": True, "years": [1931, 2010]}
    files = [tmp_path / "states.json", tmp_path / "claims.csv", demo / "provenance.json", tmp_path / "page.html"]
    build(*tables, [], [], [demo / "work/inputs/borders.json"], *files, [about])
    find = page(tmp_path / "page.html", "state=210")
    assert all(name in find(part).text for part in ("#blocs", "#history-title", "#claims", "#pointed"))


def test_every_real_year_draws_and_early_ones_are_lists(real, page, chromium):
    find = page(real / "report.html", "scenario=paper&year=1850")
    assert "no borders before 1886" in find("#no-map").text and not find("#map").is_displayed()
    assert "Bavaria" in find("#blocs").text
    chromium.set_script_timeout(300)
    chromium.execute_script("""for (const {name, partitions, first, last} of data.scenarios)
        for (let year = first; year <= last; year++)
          show({scenario: name, partition: partitions[year % partitions.length].key, year, state: "365"})""")
    assert find("#year").text == "2012" and find("#map").is_displayed()
