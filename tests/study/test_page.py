"""report.html in headless Chromium."""

import os
import re
import shutil
from urllib.parse import urlencode

import pandas as pd
import pytest
from invented import MARKUP
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.ui import Select, WebDriverWait

from signed_balance.cow.powers import major_powers
from signed_balance.study.blocs import bloc_name
from signed_balance.study.store import read_table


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


def test_a_states_history_names_only_those_that_were_with_it_throughout(real, page):
    find = page(real / "report.html", "scenario=modern&partition=weak&year=1962&state=2")
    blocs = pd.read_csv(real / "modern/state_years.csv").pivot(index="year", columns="ccode", values="bloc_weak")
    spells = re.findall(r"(\d{4})(?:–(\d{4}))?: (\D*)", find("#spells").get_attribute("textContent"))
    together = {year for year in blocs.index if blocs[2][year] == blocs[365][year]}
    named = {
        year
        for first, last, names in spells
        if "Russia" in names or "Soviet Union" in names
        for year in range(int(first), int(last or first) + 1)
    }
    assert 1985 in named <= together and 1962 not in named


def test_findings_come_first_and_the_panel_explains_its_figures(demo, page):
    find, row = page(demo / "report.html", "year=1944"), pd.read_csv(demo / "timeline.csv").set_index("year")
    worst = row.frustrated_share_strong.idxmax()
    assert "all 80 yearly networks" in find("#findings").text and f"worst year is {worst}" in find("#findings").text
    assert find("#findings").location["y"] < find("#timeline").location["y"]
    p = [pd.read_csv(demo / f"{name}.csv").query("year == 1944").p.iloc[0] for name in ("null_model", "null_degrees")]
    lines = find("#panel").text.splitlines()
    starts = [
        f"Frustrated share {row.frustrated_share_strong[1944]:.1%}",
        f"Unique {'yes' if row.unique_strong[1944] else 'no'}",
    ]
    for start in [*starts, f"p, shuffled {p[0]:.3f}", f"p, enemies kept {p[1]:.3f}"]:
        (at,) = [i for i, line in enumerate(lines) if line.startswith(start)]
        assert lines[at + 1].endswith(".")


def test_a_chosen_state_shows_its_margin_and_the_map_marks_thin_ones(real, page, chromium):
    rows = pd.read_csv(real / "modern/margins.csv").query("year == 1962 and method == 'exact_weak'").set_index("ccode")
    find = page(real / "report.html", "scenario=modern&year=1962&state=651")
    assert find("#margin").text.startswith(
        f"Margin {rows.margin[651]:.3f}, which is thin. Parting United Arab Republic"
    )
    marked = {int(mark.get_attribute("data-thin")) for mark in chromium.find_elements("css selector", "#map .mark")}
    assert marked == set(rows.index[rows.margin < 0.714])
    assert "adds at least that much imbalance" in find("#margin").text
    said = page(real / "report.html", "scenario=modern&partition=gamma0.1&year=1962&state=290")("#margin").text
    assert "lowers Q" in said and "imbalance" not in said
    assert "no margins for 1963" in page(real / "report.html", "scenario=modern&year=1963&state=651")("#margin").text


def test_the_consensus_shades_every_state_by_its_share_with_the_chosen_one(real, page, chromium):
    pairs = pd.read_csv(real / "robustness/pairs.csv").query("year == 1985 and ccode2 == 365").set_index("ccode1").share
    find = page(real / "report.html", "scenario=modern&partition=consensus&year=1985&state=365")
    assert "no probability" in find("#margin").text and "Poland 1.00" in find("#margin").text
    fills = {code: find(f"#map path[data-code='{code}']").get_attribute("fill") for code in (2, 200, 290, 365)}
    assert fills[290] == fills[365] != fills[2] and (fills[2] == fills[200]) == (pairs[2] == pairs[200])
    chromium.execute_script("""point(document.querySelector("#map path[data-code='2']"))""")
    assert find("#pointed").text.endswith(f"share with Soviet Union {pairs[2]:.2f}")


def test_it_says_where_each_scenario_fails_its_camps(real, page):
    find = page(real / "report.html")
    assert "Fails in 1974–1989, at a cost of up to 27.2." in find("[aria-label='Camps in modern']").text
    assert "model-labelled" in find("#camps").text and "34 of 56 in modern" in find("#findings").text


def test_it_fits_a_phone(demo, page, chromium):
    page(demo / "report.html", "state=210", width=360)
    assert chromium.execute_script("return document.documentElement.scrollWidth") <= 360


def test_names_stay_text(panel, page):
    find = page(panel / "report.html", urlencode({"state": MARKUP}))
    assert all(MARKUP in find(part).text for part in ("#blocs", "#history-title", "#pointed"))
    assert MARKUP in find("#camps").get_attribute("textContent")
    assert f"{MARKUP} 0.67" in page(panel / "report.html", "partition=consensus&state=007&year=2001")("#blocs").text
    assert page(panel / "report.html", "state=__proto__")("#history-title").text == "__proto__: blocs over time"


def test_a_panels_gaps_cannot_be_chosen(panel, page):
    find = page(panel / "report.html", "year=2008")
    assert find("#year").text == "2005" and not find("#map").is_displayed() and "my votes.csv" in find("#credit").text
    find("#timeline").send_keys(Keys.RIGHT)
    assert find("#year").text == "2013"
    assert find("#timeline .strong").get_attribute("d").count("M") == 2


def test_blocs_are_named_as_on_the_figures(real, page):
    rows = read_table(real / "modern/state_years.csv").query("year == 1962 and bloc_weak == 1").set_index("ccode")
    name = bloc_name(rows.index, (rows.positive + rows.negative).round(8), rows["name"].get, major_powers(1962))
    assert f"2. {name}" in page(real / "report.html", "scenario=modern&year=1962")("#blocs").text


def test_every_real_year_draws_and_early_ones_are_lists(real, page, chromium):
    find = page(real / "report.html", "scenario=paper&year=1850")
    assert "no borders before 1886" in find("#no-map").text and not find("#map").is_displayed()
    assert "Prussia" in find("#blocs").text
    chromium.set_script_timeout(300)
    chromium.execute_script("""for (const {name, partitions, years} of data.scenarios)
        for (const year of years)
          show({scenario: name, partition: partitions[year % partitions.length].key, year, state: "365"})""")
    assert find("#year").text == "2014" and find("#map").is_displayed()
