"""report.html in headless Chromium."""

import base64
import re
import shlex
import shutil
from urllib.parse import urlencode
from xml.etree import ElementTree

import pandas as pd
import pytest
from invented import MARKUP
from PIL import Image
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.ui import Select, WebDriverWait

from signed_balance.cow.powers import major_powers
from signed_balance.plot.fills import COLOURS
from signed_balance.publish.page.findings import _mover, _pairs, best_on_next_disputes
from signed_balance.study.blocs import bloc_name, by_rank
from signed_balance.study.table_io import read_table


@pytest.fixture(scope="module")
def chromium():
    if not (shutil.which("chromium") and shutil.which("chromedriver")):
        pytest.skip("needs chromium and chromedriver on PATH")
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update"
    # The sandbox cannot start for root, or on Ubuntu's runners, and only our own pages are opened.
    for flag in [*flags.split(), "disable-sync", "no-sandbox"]:
        options.add_argument(f"--{flag}")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver"))) as driver:
        yield driver


@pytest.fixture
def page(chromium):
    """Opens a page and gives a finder of elements; afterwards the console must be silent."""

    def open_page(path, choices="", width=1280):
        screen = {"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": False}
        chromium.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen)
        chromium.get("about:blank")
        chromium.get(f"{path.as_uri()}#{choices}")
        return lambda selector: chromium.find_element("css selector", selector)

    yield open_page
    assert chromium.execute_script("return performance.getEntriesByType('resource').length") == 0
    assert chromium.get_log("browser") == []


def everything(chromium, selector):
    return chromium.find_elements("css selector", selector)


def year_of(find):
    return int(find("#year").get_attribute("value"))


def go(chromium, choices):
    """As a link within the page does."""
    script = """const [address, done] = arguments;
        addEventListener("hashchange", () => done(), {once: true});
        location.hash = address"""
    chromium.execute_async_script(script, choices)


def test_the_year_takes_keys_on_its_own_controls_only_and_clicks_drags_and_play(demo, page, chromium):
    find = page(demo / "report.html", "year=1950")
    find("#timeline").send_keys(Keys.RIGHT, Keys.RIGHT, Keys.PAGE_DOWN)
    find("#later").send_keys(Keys.ENTER, Keys.RIGHT)
    find("#blocs summary").send_keys(Keys.LEFT)
    assert year_of(find) == int(find("#timeline").get_attribute("aria-valuenow")) == 1943
    find("#year").send_keys(Keys.CONTROL, "a", Keys.NULL, "1984", Keys.ENTER)
    assert find("#heading").text.startswith("In 1984, there are 3 blocs")
    ActionChains(chromium).drag_and_drop_by_offset(find("#timeline"), 250, 0).perform()
    dragged = year_of(find)
    assert 1988 < dragged < 1996
    find("#play").send_keys(Keys.ENTER)
    WebDriverWait(chromium, 20).until(lambda _: year_of(find) > dragged + 1)


def test_a_state_can_be_chosen_by_keyboard_and_lists_and_focus_stay(demo, page, chromium):
    find = page(demo / "report.html", "year=1960")
    find("#blocs summary").send_keys(Keys.ENTER)
    ActionChains(chromium).send_keys(Keys.TAB, Keys.ENTER).perform()
    name = chromium.switch_to.active_element.text
    assert find("#heading").text.startswith(f"In 1960, {name} is in bloc 1")
    go(chromium, chromium.current_url.partition("#")[2].replace("1960", "1961"))
    narrower = {"width": 900, "height": 700, "deviceScaleFactor": 1, "mobile": False}
    chromium.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", narrower)
    assert year_of(find) == 1961 and chromium.switch_to.active_element.text == name


def test_the_address_keeps_the_choice_and_says_what_it_cannot_show(demo, page, chromium):
    find = page(demo / "report.html", "year=nonsense&scenario=defence&state=constructor&partition=gone")
    assert all(f"“{word}”" in find("#notices").text for word in ("nonsense", "defence", "constructor", "gone"))
    Select(find("#partition")).select_by_value("temporal-gamma0.1-1")
    find("#state").send_keys(Keys.CONTROL, "a", Keys.NULL, "210", Keys.ENTER)  # over the name that was not found
    find("#timeline").send_keys(Keys.END)
    find = page(demo / "report.html", chromium.current_url.partition("#")[2])
    assert find("#partition").get_attribute("value") == "temporal-gamma0.1-1" and year_of(find) == 2010
    assert "--state=210" in find("#why").text and not find("#notices").text


def test_the_map_and_the_score_are_those_of_the_tables(demo, page, chromium):
    rows, fills = pd.read_csv(demo / "partitions.csv").query("method == 'exact_weak'"), []
    for year in (1954, 1955):
        find = page(demo / "report.html", f"year={year}")
        clusters = rows[rows.year == year].set_index("ccode").cluster
        fills.append({code: find(f"#map path[data-code='{code}']").get_attribute("fill") for code in clusters.index})
        assert len({(clusters[code], fill) for code, fill in fills[-1].items()}) == len(set(fills[-1].values())) == 3
    assert 0 < sum(fills[0][code] != fills[1][code] for code in fills[0]) <= 4  # only those that change sides
    island, name = find("#map circle[data-code='221']"), rows[rows.ccode == 221].state.iloc[0]
    island.click()
    ActionChains(chromium).move_to_element(find("#map path[data-code='14']")).perform()
    assert name in find("#card h3").text and not find("#pointed").text.startswith(name)
    weak = pd.read_csv(demo / "timeline.csv").set_index("year").exact_weak
    assert weak.min() == 0 < weak.max()
    for year, said in ((weak.idxmax(), f"weigh {weak.max():.3f}"), (weak.idxmin(), "No tie goes against")):
        fit = page(demo / "report.html", f"year={year}")("#fit").text
        assert said in fit and "It is proved" in fit


def test_the_key_of_the_consensus_has_every_fill_on_its_map(real, page, chromium):
    page(real / "report.html", "view=consensus&year=1962")
    fills = "return [...document.querySelectorAll(arguments[0])].map((one) => one.getAttribute('fill'))"
    drawn, keyed = (set(chromium.execute_script(fills, part)) for part in ("#map [data-code]", "#blocs rect"))
    assert drawn <= keyed


def test_a_year_that_the_variants_lack_is_not_one_without_ties(real, page, chromium):
    find = page(real / "report.html")
    chromium.execute_script("""const {consensus, years} = data.scenarios.find((one) => one.consensus);
        consensus.years[years.indexOf(1962)] = {blocs: [], fills: {}, moves: [], ranks: []}""")
    go(chromium, "view=consensus&year=1962&state=200")
    assert "no consensus for 1962" in find("#heading").text and not everything(chromium, "#map")
    assert "1962" not in find("#events").get_attribute("textContent") and not find("#card").text


def test_a_lone_pair_of_powers_makes_one_finding():
    states = [{"code": code, "names": [(2002, code)]} for code in "AB"]
    years = [{"blocs": blocs} for blocs in ([0, 0], [0, 1], [0, 1])]
    part = {"name": "own", "years": [2000, 2001, 2002], "states": states, "partitions": [{"years": years}]}
    (found,) = _pairs(part | {"ranks": [[0, 1]] * 3, "powers": [["A", "B"]] * 3})
    assert "A and B share a bloc in 1 of the 3 years" in found.words


def test_findings_name_all_that_tie():
    states = [{"code": code, "names": [(2001, code)]} for code in "ABCD"]
    years = [{"blocs": [0, 0, 1, 1], "moves": moves} for moves in ([], [[[0, 2], "left", ""]])]
    part = {"name": "own", "years": [2000, 2001], "states": states, "partitions": [{"years": years, "gamma": 0}]}
    part |= {"ranks": [[0, 1, 2, 3]] * 2, "powers": ["ABCD"] * 2, "caveat": ""}
    together, apart = _pairs(part)
    assert "C and D share a bloc as often" in together.words and "3 other pairs are apart as often" in apart.words
    assert "A and C change bloc most often, alone or with others: once each" in _mover(part)[0].words
    scores = {"a": 0.301, "b": 0.299, "c": 0.2}
    parts = [part | {"name": name, "gammas": [{"gamma": 0, "next_disputes_score": x}]} for name, x in scores.items()]
    assert re.match("The blocs of “a” and “b” best .* 0.30 .* “c” come next, with 0.20", best_on_next_disputes(parts))


@pytest.mark.parametrize("run", ["demo", "panel"])
@pytest.mark.parametrize("width", [1280, 390])
def test_every_view_fits_the_screen_and_prints_at_a_size_that_can_be_read(run, width, request, page, chromium):
    find = page(request.getfixturevalue(run) / "report.html", width=width)
    views = [link.get_attribute("data-view") for link in everything(chromium, "nav a")]
    assert {"blocs", "changes", "gamma", "camps", "consensus", "figures", "sources"} <= set(views)
    for view in views:
        go(chromium, f"view={view}")
        assert chromium.execute_script("return document.documentElement.scrollWidth") <= width
        assert not re.search("undefined|NaN|null", find("main").text) and find("#heading").text
        top, bottom = chromium.execute_script(
            "const r = arguments[0].getBoundingClientRect(); return [r.top, r.bottom]", find("#heading")
        )
        assert 0 <= top < bottom <= 800
        assert chromium.execute_script("return arguments[0].getBoundingClientRect().top", find(".controls")) >= -1
        printed = base64.b64decode(chromium.execute_cdp_cmd("Page.printToPDF", {})["data"])
        assert len(re.findall(rb"/Type /Page\b", printed)) <= 2, view
        zoom = chromium.execute_script("""dispatchEvent(new Event("beforeprint"));
            const {zoom} = getComputedStyle(document.body);
            dispatchEvent(new Event("afterprint"));
            return zoom""")
        assert float(zoom) * 12 * 0.75 >= 7  # points, of the charts' 12 pixels
    go(chromium, "year=1")
    assert width > 1000 or find("#findings").location["y"] < find("#credit").location["y"]


def test_a_failed_search_suggests_and_can_be_cleared_and_play_leaves_typing_alone(demo, page, chromium):
    find = page(demo / "report.html", "year=1950")
    find("#state").send_keys("Falvnad", Keys.ENTER)
    assert "has no state “Falvnad”. Did you mean Falvand" in find("#notices").text
    find("#state").send_keys(Keys.CONTROL, "a", Keys.NULL, Keys.DELETE)
    assert not find("#notices").text
    find("#play").click()
    find("#state").send_keys("Falv")
    year = year_of(find)
    WebDriverWait(chromium, 20).until(lambda _: year_of(find) > year + 1)
    find("#state").send_keys("and", Keys.ENTER)
    assert "Falvand is in" in find("#heading").text


def test_the_box_of_the_link_covers_no_control_and_closes(demo, page):
    find = page(demo / "report.html")
    for close in (lambda: find("#close-link").click(), lambda: find("#link").send_keys(Keys.ESCAPE)):
        find("#copy-link").click()
        assert find("#linked").location["y"] > find("#timeline").location["y"] + 100
        close()
        assert not find("#linked").is_displayed()


def test_it_draws_at_zero_width_and_again_once_it_has_room(demo, page, chromium, tmp_path):
    shutil.copy(demo / "report.html", tmp_path)
    (tmp_path / "outer.html").write_text(
        '<iframe src="report.html#year=1962&state=210" style="display: none"></iframe>'
    )
    find = page(tmp_path / "outer.html")
    chromium.execute_script("arguments[0].style = 'width: 1000px; height: 700px'", find("iframe"))
    chromium.switch_to.frame(find("iframe"))
    WebDriverWait(chromium, 20).until(lambda _: len(everything(chromium, "#timeline text")) > 8)
    assert find("#heading").text.startswith("In 1962")
    chromium.switch_to.default_content()
    chromium.get("about:blank")


@pytest.fixture
def saved(chromium, tmp_path):
    """Presses a button, and gives the file that it saves."""
    chromium.execute_cdp_cmd("Page.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(tmp_path)})

    def press(suffix, button=None):
        for old in tmp_path.glob(f"*.{suffix}"):
            old.unlink()
        chromium.find_element("id", f"save-{button or suffix}").send_keys(Keys.ENTER)
        return WebDriverWait(chromium, 20, 0.05).until(lambda _: next(tmp_path.glob(f"*.{suffix}"), None))

    return press


@pytest.mark.parametrize("view", ["blocs", "consensus", "changes", "camps", "replication", "figures"])
def test_a_view_can_be_taken_away(demo, page, saved, view):
    find = page(demo / "report.html", f"view={view}&year=1962")
    words = " ".join(ElementTree.parse(saved("svg")).getroot().itertext())
    assert find("#heading").text[:20] in words and "Invented data" in " ".join(words.split())
    assert len(Image.open(saved("png")).convert("L").getcolors()) > 10
    if view == "figures":
        return
    rows = len(pd.read_csv(saved("csv")))
    assert rows == 2 if view == "replication" else rows > 3  # the small demo can test only two of the claims
    find("#copy-link").click()
    assert f"report.html#view={view}&year=1962" in find("#link").get_attribute("value")


def test_its_data_are_those_of_the_tables(demo, page, saved):
    page(demo / "report.html", "year=1962&partition=strong")
    found = pd.read_csv(saved("csv")).set_index("ccode").sort_index()
    right = pd.read_csv(demo / "state_years.csv").query("year == 1962").dropna(subset="bloc_strong").set_index("ccode")
    assert (found.bloc_on_map == right.bloc_strong + 1).all()
    for ours, theirs in [
        (found.friendly_inside + found.friendly_outside, right.positive),
        (found.friendly_outside + found.hostile_inside, right.frustrated_strong),
        (found.margin, right.margin_strong),
    ]:
        assert ours.tolist() == pytest.approx(theirs.tolist(), abs=0.002)


@pytest.mark.parametrize(("table", "key"), [("moves", "gamma0.1"), ("temporal_moves", "temporal-gamma0.1-1")])
def test_its_moves_and_their_causes_are_those_of_the_tables(demo, page, chromium, table, key):
    moves = read_table(demo / f"{table}.csv").query("gamma == 0.1").fillna({"cause": "do not explain"})
    assert len(moves)
    page(demo / "report.html")
    for code, own in moves.groupby("ccode"):
        go(chromium, f"partition={key}&state={code}")
        lines = chromium.execute_script("return [...document.querySelectorAll('#events li')].map((l) => l.textContent)")
        said = [line for line in lines if re.match(r"\d+ Move. (By itself|With )", line)]
        assert [int(line[:4]) for line in said] == own.year.tolist()
        assert all(cause in line for cause, line in zip(own.cause, said, strict=True))


def test_the_files_of_changes_hold_what_they_are_named_for(demo, page, saved):
    right = pd.read_csv(demo / "moves.csv").query("year == 1955 and gamma == 0.1").sort_values("ccode")
    page(demo / "report.html", "view=changes&year=1955&partition=gamma0.1")
    assert saved("csv").name == "changes_demo.csv"
    file, columns = saved("csv", "moves"), ["ccode", "change", "from_bloc", "to_bloc", "cause"]
    assert file.name == "moves_demo_gamma0.1_1955.csv"
    assert pd.read_csv(file).sort_values("ccode")[columns].to_dict("records") == right[columns].to_dict("records") != []


def test_the_view_of_gamma_saves_its_table(demo, page, saved):
    assert "1962 2010" in page(demo / "report.html", "view=gamma")("#gamma").text
    found, right = pd.read_csv(saved("csv")).drop(columns="scenario"), pd.read_csv(demo / "gamma_summary.csv")
    pd.testing.assert_frame_equal(found, right, check_dtype=False)


def test_names_stay_text(panel, page, saved):
    find = page(panel / "report.html", urlencode({"state": MARKUP}))
    assert all(MARKUP in find(part).text for part in ("#blocs", "#heading", "#card"))
    assert shlex.split(find("#why").text)[5] == f"--state={MARKUP}"
    assert MARKUP in "".join(ElementTree.parse(saved("svg")).getroot().itertext()).replace("\n", " ")
    assert {"'=1+1", "007", MARKUP} <= set(pd.read_csv(saved("csv"), dtype=str).name)
    assert f"{MARKUP} 0.67" in page(panel / "report.html", "partition=consensus&state=007&year=2001")("#blocs").text
    assert "__proto__ is in bloc" in page(panel / "report.html", "state=__proto__")("#heading").text


def test_a_panels_gaps_cannot_be_chosen(panel, page):
    find = page(panel / "report.html", "year=2008")
    assert (
        year_of(find) == 2005 and "no year “2008”" in find("#notices").text and "my votes.csv" in find("#credit").text
    )
    find("#year").send_keys(Keys.UP)
    assert year_of(find) == 2013 and find("#timeline path").get_attribute("d").count("M") == 2


def test_it_opens_on_the_recommended_scenario_with_findings_that_name_states(real, page):
    find = page(real / "report.html")
    assert (real / "report.html").stat().st_size < 10**7 and find("#map").is_displayed()
    assert find("#meaning").text.startswith("alignment. Recommended") and "United States" in find("#heading").text
    assert "United Kingdom" in find("#findings").text and "score 0.40" in find("#findings").text


@pytest.mark.parametrize(
    ("choices", "part", "said", "unsaid"),
    [
        ("scenario=defense&year=2010&partition=gamma0.1", "#fit", "have a higher Q", "no cost"),
        ("scenario=defense&year=2010&partition=temporal-weak-1", "#fit", "5.905.*0.857.*not proved", "It is proved"),
        ("scenario=defense&year=1850&state=290", "#heading", "Poland did not exist", "no ties"),
        # Poland has six allies, and with each of them two pacts of 10/14.
        ("scenario=defense&year=1985&state=290", "#card", "Friendly 8.571.*--year 1985 --state=290", "margins.years"),
        ("scenario=defense&year=2010&state=365", "#margin", "margin is 1.429.*a group’s", "limit"),
        ("scenario=defense&year=1962&state=40", "#margin", "no friend to join", "limit"),
        ("scenario=modern&partition=gamma0.1&year=1962&state=290", "#margin", "lowers the score Q", "imbalance"),
        ("scenario=modern&partition=consensus&year=1985&state=365", "#card", "agreement.*Poland 1.00", "margin"),
        ("scenario=modern&view=camps", "#camps", "Fails in 1974–1989, at a cost of up to 27.2", "Not proved"),
        ("scenario=paper&year=1850", "#explore", "no borders before 1886.*Prussia", "Germany"),
        ("year=1962&state=Germany", "#card", "did not exist.*See West Germany", "no ties"),
        ("view=replication", "#replication", "No one coupling bears out more than", "1 are"),
        ("scenario=paper", "#heading", "In 1944", "1962"),
        ("scenario=defense&year=2010&partition=temporal-weak-1", "#fit", "cost of 1 for.*can cost under", "score"),
        ("scenario=defense&year=2010&partition=temporal-gamma0.1-1", "#fit", "reward of 2 .*can score over", "cost"),
        ("view=scenarios", "#compared", r"γ = 0.005\) 1816–2014 .* 49 of 56 .* same kind .* 22 of 56", "not tested"),
        ("view=camps&scenario=paper", "#heading", r"pass \d+ of \d+ yearly .* fail in at least one year", "0 of 5"),
        ("view=replication", "#claims", r"holds with coupling [\d.]+: weak imbalance [\d.]+ .*not proved best", "None"),
        ("view=figures", "#chapters", "These five .*: Balance timeline, .*Map 2010", "None"),
        # Here only 163 of the 694 enmities within blocs are between allies.
        ("scenario=alignment&view=changes", "#fates", "of 163.*of 531.*blocs of any number", "mostly"),
        ("scenario=alignment&view=camps", "#camps", "may flatter it.*against Soviet Union", "The sides"),
        ("scenario=defense&view=camps", "#camps", "Holds in every year", "flatter"),
        ("view=consensus&year=1962", "#heading", "the consensus has 7 blocs", "most variants"),
        ("year=1962&state=750", "#card", "in no bloc in either year", "did not change bloc"),
        ("year=1985", "#credit", "does not mark who is loosely held", "no shape"),
        ("partition=temporal-gamma0.1-1&year=1991&state=651", "#card", "bloc 4 .* to bloc 2 ", "stayed"),
        ("partition=temporal-gamma0.1-1&year=1991&state=220", "#card", "did not change bloc", "Cause"),
        ("scenario=alignment&partition=gamma0.1&year=1979&state=651", "#card", "Cause: lost .* treaty 3205", "stayed"),
        ("view=gamma", "#gamma", r"0.005 \(first\) 199 of 199 .* 49 of 56 .* 0.398 1.000", "not tested"),
        ("view=figures&figure=gone", "#notices", "no figure “gone”", "scenario"),
    ],
)  # fmt: skip
def test_it_says_what_is_true_of_what_it_draws(real, page, choices, part, said, unsaid):
    text = " ".join(page(real / "report.html", choices)(part).text.split())
    assert re.search(said, text) and unsaid not in text


def test_a_history_has_a_states_own_moves_and_the_powers_keep_their_colours(real, page, chromium):
    moves = pd.read_csv(real / "paper/moves.csv").query("method == 'exact_weak' and ccode == 710")
    find = page(real / "report.html", "scenario=paper&state=710")
    lines = [line.get_attribute("textContent") for line in everything(chromium, "#events li")]
    assert {int(line[:4]) for line in lines if re.match(r"\d+ Move. (By itself|With )", line)} == set(moves.year)
    assert {1980, 1986, 1988} <= {int(line[:4]) for line in lines if "United States" in line}
    fills = []
    for year in (1984, 1986):
        go(chromium, f"scenario=paper&year={year}")
        fills.append([find(f"#map path[data-code='{code}']").get_attribute("fill") for code in (2, 365)])
    assert fills[0] == fills[1]


def test_the_live_map_has_the_colours_and_the_marks_of_the_printed_one(real, page, chromium):
    find = page(real / "report.html", "scenario=modern&year=1962")
    printed = Image.open(real / "modern/figures/map_1962_gamma0.png").convert("RGB")
    inks = {"#{:02X}{:02X}{:02X}".format(*ink) for count, ink in printed.getcolors(10**6) if count > 100}
    live = {swatch.get_attribute("fill") for swatch in everything(chromium, "#blocs summary rect")[:-1]}
    assert live == inks & set(COLOURS)
    rows = pd.read_csv(real / "modern/margins.csv").query("year == 1962 and method == 'exact_weak'").set_index("ccode")
    marked = {int(mark.get_attribute("data-thin")) for mark in everything(chromium, "#map .mark")}
    assert marked == set(rows.index[rows.margin < 0.714])
    own = read_table(real / "modern/state_years.csv").query("year == 1962 and bloc_weak == 1").set_index("ccode")
    ranked = by_rank(own.index, (own.positive + own.negative).round(8), major_powers(1962))
    name = bloc_name(ranked, own["name"].get, major_powers(1962))
    assert f"2. {name}" in find("#blocs").text


def test_states_go_by_any_name_and_views_lead_to_each_other(real, page, chromium):
    find = page(real / "report.html", "scenario=modern&view=camps")
    find("article.fails a[href*='year=1974']").click()
    WebDriverWait(chromium, 20).until(lambda _: find("#heading").text.startswith("In 1974"))
    for typed, name in (("egypt", "Egypt"), ("Russian Federation", "Soviet Union"), ("Burma", "Burma")):
        find("#state").send_keys(Keys.CONTROL, "a", Keys.NULL, typed, Keys.ENTER)
        assert find("#heading").text.startswith(f"In 1974, {name} ")
    go(chromium, "scenario=defense&year=1962&state=651&region=middle_east")
    assert "United Arab Republic" in find("#heading").text and find("#picture").get_attribute("class") == "framed"
    for view in ("consensus", "blocs"):
        find(f"nav [data-view='{view}']").click()
        WebDriverWait(chromium, 20).until(lambda _, view=view: find("nav [aria-current='page']").text.lower() == view)
    assert find("#scenario").get_attribute("value") == "defense"
    Select(find("#scenario")).select_by_value("paper")
    chromium.back()
    WebDriverWait(chromium, 20).until(lambda _: find("#scenario").get_attribute("value") == "defense")


def test_a_change_of_scenario_says_if_it_changes_the_blocs_and_a_failing_year_fixes_none(real, page, chromium):
    find = page(real / "report.html", "scenario=modern&view=camps")
    find("article.fails a[href*='year=1974']").click()
    WebDriverWait(chromium, 20).until(lambda _: find("#heading").text.startswith("In 1974"))
    Select(find("#scenario")).select_by_value("alignment")
    assert find("#partition").get_attribute("value") == "gamma0.005" and "changed too" in find("#notices").text


def test_every_heading_weight_and_mover_of_a_run_is_that_of_the_tables(real, page, chromium):
    page(real / "report.html")
    chromium.set_script_timeout(300)
    shown = chromium.execute_script("""return chosen().scenario.years.map((year) => {
        change({view: "changes", year}, true);
        const blocs = blocsOf(chosen());
        const weights = blocs.members.map((member) => [member.state.code, ...weightsAround(blocs, member).map(amount)]);
        return [year, yearInWords(blocs), $("moved").textContent, weights] })""")
    clusters, moves, edges = (read_table(real / f"alignment/{name}.csv") for name in ("partitions", "moves", "edges"))
    cluster = clusters.query("gamma == 0.005").set_index(["year", "ccode"]).cluster
    names = read_table(real / "alignment/state_years.csv").set_index(["year", "ccode"])["name"]
    ends = pd.concat([edges, edges.rename(columns={"ccode1": "ccode2", "ccode2": "ccode1"})], ignore_index=True)
    own, other = (cluster[list(zip(ends.year, ends[end], strict=True))].to_numpy() for end in ("ccode1", "ccode2"))
    sums = ends.weight.abs().groupby([ends.year, ends.ccode1, ends.weight < 0, own != other]).sum().to_dict()
    for year, heading, moved, weights in shown:
        sizes = [*cluster[year].value_counts(), 0, 0]
        assert ("The largest" in heading) == (sizes[0] > sizes[1] > 1), heading
        assert ("; the next has" in heading) == (sizes[0] > sizes[1] > max(sizes[2], 1)), heading
        assert all(names[year, code] in moved for code in moves.query("gamma == 0.005 and year == @year").ccode)
        for code, *said in weights:
            right = [
                sums.get((year, code, hostile, outside), 0) for hostile in (False, True) for outside in (False, True)
            ]
            assert list(map(float, said)) == pytest.approx(right, abs=0.00050001)
    whole = read_table(real / "alignment/temporal_scores.csv").query("gamma == 0.1").iloc[0]
    fit = page(real / "report.html", "year=2010&partition=temporal-gamma0.1-1")("#fit").text
    assert f"{whole.score:.3f}" in fit and f"{whole.bound:.3f}" in fit


def test_every_real_year_draws(real, page, chromium):
    page(real / "report.html")
    chromium.set_script_timeout(300)
    faults = chromium.execute_script("""const faults = [];
        for (const {name, partitions, years} of data.scenarios) for (const year of years) {
          const view = ["blocs", "blocs", "blocs", "changes", "consensus"][year % 5];
          change({view, scenario: name, partition: partitions[year % partitions.length].key, year,
                  state: year % 7 ? undefined : "365"}, true);
          const text = $("answer").textContent + document.querySelector("section:not([hidden])").textContent;
          if (/undefined|NaN|null|Infinity/.test(text) || (text.includes("exactly 1") && view === "blocs" &&
              chosen().scenario.series.exact_strong[years.indexOf(year)] > 0)) faults.push([name, year]);
        }
        return faults""")
    assert faults == []
