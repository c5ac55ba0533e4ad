"""Tables with dates, labels and counters beside their values."""

import re
import shlex
from datetime import date, timedelta

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from gammacli import InputError
from gammacli.files.options import COLUMNS, SERIES, SQUARE, columns_of_length
from tests.files.helpers import VECTOR, assert_reads, assert_refused, load

X = [12.5, 15.5, 11.5, 9.5, 14.5, 18.5]
DAYS = [date(2020, 1, 28) + timedelta(k) for k in range(6)]
AXES = {
    "ISO": [str(day) for day in DAYS],
    "months": [f"2001-{k:02}" for k in range(1, 7)],
    "short": [f"1-{k:02}" for k in range(1, 7)],
    "digits": [f"{day:%Y%m%d}" for day in DAYS],
    "spelled": [f"{day.day} {day:%b %Y}" for day in DAYS],
    "dashed": [f"{day:%b}-{day.day}-1995" for day in DAYS],
    "American": [f"{day:%m/%d/%y}" for day in DAYS],
    "German": [f"{day:%d.%m.%Y}" for day in DAYS],
    "times": [f"{day}T06:30:00Z" for day in DAYS],
    "decimal": ["1958.21", "1958.29", "1958.38", "1958.46", "1958.54", "1958.62"],
    "quarters": ["1974Q1", "1974Q2", "1974Q3", "1974Q4", "1975Q1", "1975Q2"],
    "slashed": [f"{k:02}/2020" for k in range(1, 7)],
    "month first": [f"{k:02}-2020" for k in range(1, 7)],
    "seasons": [f"{k}-{k + 1}" for k in range(1950, 1956)],
    "day of the year": [f"{day:%Y-%j}" for day in DAYS],
    "seconds": [f"{k / 4}" for k in range(6)],
    "counter": [str(k) for k in range(1, 7)],
    "names": ["Oslo", "Rome", "Bern", "Riga", "Kyiv", "Baku"],
}


def table(*columns, delimiter=","):
    return "".join(delimiter.join(map(str, row)) + "\n" for row in zip(*columns, strict=True))


def said(path, want=SERIES, **options):
    return " ".join(load(path, want, **options).notes)


@pytest.mark.parametrize("form", AXES)
@pytest.mark.parametrize("delimiter", [",", "\t", " "])
@pytest.mark.parametrize("last", [False, True])
def test_the_one_column_of_values_is_taken(saved, form, delimiter, last):
    columns = [["when", *AXES[form]], ["level", *X]][:: -1 if last else 1]
    path = saved(table(*columns, delimiter=delimiter))
    assert_reads(path, X, SERIES)
    assert f"Took column {2 - last} (level)" in said(path)


@given(
    st.permutations(range(4)),
    st.sampled_from(["ISO", "digits", "spelled", "dashed"]),
    st.sampled_from([{}, {"sep": ";", "decimal": ","}, {"quoting": 1}, {"quoting": 2}]),
    st.booleans(),
)
def test_in_any_position_and_dialect(saved, order, form, style, index):
    frame = pd.DataFrame({"a": AXES[form], "b": AXES["names"], "c": range(6), "x": X})
    assert_reads(saved(frame.iloc[:, order].to_csv(index=index, **style)), X, SERIES)


@pytest.mark.parametrize(
    "text",
    [
        "Tide\n\nSite,17\ndate,h\nyyyy-mm,cm\n2020-01,3\n2020-02,5\n2020-03,4\n\nSource: x, 2020",
        "t,v\n[s],[-]\n0,3\n0.1,5\n0.2,4",
        "date,v\n,-\n2020-01,3\n2020-02,5\n2020-03,4",
        'My report\n""\nvalue\n3\n5\n4',
        "year,month,v\n2000,11,3\n2000,12,5\n2001,1,4",
        "d,v,remark\n2020-01,3,\n2020-02,5,\n2020-03,4,",
        "d,v,remark\n2020-01,3\n2020-02,5,ok\n2020-03,4",
        '"the\ndate",v\n2020-01,3\n2020-02,5\n2020-03,4',
        '"Jan 1, 2024",3\n"Jan 2, 2024",5\n"Jan 3, 2024",4',
        '"2001-01",3\n"2001-02",5\n"2001-03",4',
        "date,0\n2020-01-01,3\n2020-01-02,5\n2020-01-03,4",
        "| d | v |\n|---|---|\n| 2020-01 | 3 |\n| 2020-02 | 5 |\n| 2020-03 | 4 |",
        "year,v\n2000,3\n2001,5\n2002,4\nTotal,12",
        "year,v\n2000,3\n2001,5\n2002,4\nWhole period,12",
        "d,v\n2020-01,3\n2020-02,5\n2020-03,4\n,12",
        "m,v\nJan,3\nFeb,5\nMar,4\nYear,12",
        "city,v\nOslo,3\nRome,5\nBern,4\nTotal,12\nMean,4",
        "v,d\n3,2020-01\n5,2020-02\n4,2020-03\n12,Sum",
        "3\n5\n4\nTotal 12",
        "Month,2023\nJan,3\nFeb,5\nMar,4",
        "city,v\nOslo,3\nRome,5\nBern,4\nAll cities,12",
        "city,v\nOslo,3\nRome,5\nBern,4\n,12",
        "Day,2023\n1,3\n2,5\n3,4",
        ",2023\nOslo,3\nRome,5\nBern,4",
        ",0\n0.0,3\n0.1,5\n0.2,4",
        "day,2m_temperature\n1,3\n2,5\n3,4",
        "year,v\n,1000 tonnes\n2000,3\n2001,5\n2002,4",
        "year,v\n,2015=100\n2000,3\n2001,5\n2002,4",
        "2024 report\nyear,v\n2000,3\n2001,5\n2002,4\n\n1) provisional",
        "year,v\n2000,3\n2001,5\n2002,4\n2000-2002,12",
        "d,v\n2020-01,3\n2020-02,5\n2020-03,4\n2020,12",
        "d,v\n2020-01,3\n2020-02,5\n2020-03,4\nMin,3\nMax,5",
        "date,v\n12/30,3\n12/31,5\n01/01,4",
        "year,quarter,v\n2000,4,3\n2001,1,5\n,2,4",
        "date,Sum\n2020-01,3\n2020-02,5\n2020-03,4\nSum,12",
        '"Month","Sales, 49 to 60"\n"1-01",3\n"1-02",5\n"1-03",4\n\nSales over 3 years',
    ],
)
def test_titles_units_and_totals_are_set_aside(saved, text):
    assert_reads(path := saved(text), [3, 5, 4], SERIES)
    assert "Set aside" in said(path)


def test_years_as_names(saved):
    path = saved("Country,2022,2023\nChad,3,1\nPeru,5,1\nLaos,4,2")
    assert_reads(path, [3, 5, 4], SERIES, column="2022")
    path = saved("Country,2023\nChad,3\nPeru,5\nLaos,4")
    assert_refused(path, "--header or --no-header", want=SERIES)
    assert_reads(path, [3, 5, 4], SERIES, header=True)
    assert_reads(path, [2023, 3, 5, 4], SERIES, header=False)
    assert_reads(saved("Jan,2023\nFeb,3\nMar,5\nApr,4"), [2023, 3, 5, 4], SERIES)
    assert_reads(saved("a,2000,2001\nb,3,4"), [[2000, 2001], [3, 4]], SQUARE)
    assert_reads(saved("Chad,2023\nPeru,1500\nLaos,2400\nMali,1900"), [2023, 1500, 2400, 1900])


def test_a_remark_beside_the_table_moves_no_name(saved):
    rows = [f"{2000 + k},{k % 5},{k % 3}.5,,," for k in range(20)]
    rows[0] = "2000,0,0.5,,Mean,2"
    path = saved("\n".join(["year,a,b,,,", *rows]))
    assert_reads(path, np.arange(20) % 5, SERIES, column="a")


def test_a_word_among_years_is_an_error_whichever_column_is_taken(saved):
    path = saved("year,a,b\n2000,3,1\n2001,5,7\nSubtotal,8,8\n2002,4,2\n2003,1,2")
    assert_refused(path, "Line 4, column 1", "time axis", want=SERIES, column="a")


def test_years_and_counts_without_a_header(saved, rng):
    x = rng.integers(100, 1400, 20)
    assert_reads(path := saved(table(range(1871, 1891), x)), x, SERIES)
    assert "--decimal" in said(path)
    assert_refused(saved(table(range(20), [5] * 20)), "--decimal", want=SERIES)


@pytest.mark.parametrize(
    ("step", "digits"), [("MS", 6), ("D", 8), ("h", 10), ("min", 12), ("s", 14)]
)
@pytest.mark.parametrize("end", ["2020-03-01", "2021-03-01", "2021-01-01"])
def test_packed_times_follow_the_calendar(saved, rng, step, digits, end):
    times = pd.date_range(end=end, periods=40, freq=step).strftime("%Y%m%d%H%M%S").str[:digits]
    assert "even steps" not in said(saved(table(times, rng.normal(size=40))))
    assert "first at line 31" in said(saved(table(times.delete(30), rng.normal(size=39))))


@pytest.mark.parametrize(
    "times",
    [[202001, 202052, 202101, 202102], [20200229, 20200230, 20200301, 20200302]],
    ids=["weeks", "a year of 360 days"],
)
def test_other_calendars_are_checked_for_repeats(saved, times):
    assert "even steps" not in said(saved(table(["date", *times], ["v", *X[:4]])))
    repeated = table(["date", *times, times[-1]], ["v", *X[:5]])
    assert "first at line 6" in said(saved(repeated))


@pytest.mark.parametrize("year", ["0001", "0850", "2300", "4737"])
@pytest.mark.parametrize("form", ["{}-01-0{}", "{}/1/{}", "{}.01.0{}", "{}-01-0{}T12:00"])
def test_a_date_may_lie_in_any_century(saved, year, form):
    path = saved(table([form.format(year, day) for day in range(1, 7)], X))
    assert_reads(path, X, SERIES)
    assert "column 1 as dates" in said(path)


def test_a_dated_row_without_its_name_is_data(saved):
    path = saved("by,d,v\nAnn,2020-01,3\nBo,2020-02,5\n,2020-03,4")
    assert_reads(path, [3, 5, 4], SERIES)


def test_a_sawtooth_is_no_calendar(saved):
    x = np.arange(60) % 24
    assert_reads(saved(table(np.arange(60) / 4, x)), x, SERIES)


def test_days_without_names(saved, rng):
    days, x = pd.date_range("2019-12-01", periods=70), rng.integers(99, size=70) / 4
    assert_reads(path := saved(table(days.year, days.month, days.day, x)), x, SERIES)
    assert "even steps" not in said(path)


@pytest.mark.parametrize("form", ["%m/%Y", "%Y/%m", "%Y.%m", "%m.%Y", "%m/%y", "%Y,%B", "%Y,M%m"])
def test_months_in_a_row_get_no_warning(saved, rng, form):
    months = pd.date_range("2001-01", periods=30, freq="MS").strftime(form)
    names = "year,part" if "," in form else "month"
    path = saved(table([names, *months], ["v", *rng.normal(size=30)]))
    assert "even steps" not in said(path)


def test_a_row_named_like_a_column_is_no_summary(saved):
    assert_reads(saved(",max,mean\nmax,2,1\nmean,1,2"), [[2, 1], [1, 2]], SQUARE)


def test_values_that_rise_evenly_are_no_axis_beside_a_year(saved):
    path = saved("Year,Mean,Sd\n2000,1.5,.3\n2001,2.5,.1\n2002,3.5,.4")
    assert_refused(path, "2 (Mean), 3 (Sd)", "--column", want=SERIES)


def test_a_rising_index_is_no_axis(saved):
    path = saved("date,price index,volume\n2020-01,100,7\n2020-02,101,3\n2020-03,104,9")
    assert_refused(path, "2 (price index), 3 (volume)", want=SERIES)


def test_years_and_months_without_names(saved, rng):
    months, x = np.arange(30), rng.integers(99, size=30) / 4
    columns = 1749 + months // 12, months % 12 + 1, (1749 + months / 12).round(3), x
    assert_reads(saved(table(*columns, delimiter=";")), x, SERIES)


def test_a_last_label_without_its_value_is_a_gap(saved):
    assert_refused(saved("c,v\nOslo,3\nRome,5\nNew York,"), "Line 4, column 2", "missing")


def test_a_named_time_axis_is_no_right_hand_side(saved):
    path = saved("year,b\n2000,3\n2001,5\n2002,4")
    assert_reads(path, [3, 5, 4], columns_of_length(3))
    assert load(path, columns_of_length(3), labels=False).array().shape == (3, 2)
    assert "--labels" in said(saved("1;3\n2;5\n3;4"), COLUMNS)


def test_picking_a_column(saved):
    path = saved("date,Mean,sd: cm,Bad\n2020-01,1.5,.3,x\n2020-02,2.5,,7\n2020-03,4,.4,8")
    for column in "Mean", "mean", "2":
        assert_reads(path, [1.5, 2.5, 4], SERIES, column=column)
        assert_reads(f"{path}:{column}", [1.5, 2.5, 4], VECTOR, column="Bad")
    assert_refused(f"{path}:sd: cm", "Line 3, column 3", "missing", want=SERIES)
    for column in "date", "Median", "0", "5":
        assert_refused(path, "2 (Mean), 3 (sd: cm)", want=SERIES, column=column)
    assert_refused(saved("a,a\n1,2\n3,5"), "Several columns", column="a")
    assert_reads(saved("# t,x,y\n0,3,1\n1,5,1"), [3, 5], column="x")


def test_picking_a_column_of_an_array_or_a_sheet(saved, tmp_path):
    np.savez(path := tmp_path / "a.npz", A=[[1, 2], [3, 4], [5, 6]], n=3)
    assert_reads(path, [2, 4, 6], SERIES, column="2")
    assert_reads(f"{path}:A:1", [1, 3, 5], SERIES)
    assert_refused(f"{path}:A:3", "from 1 to 2")
    with pd.ExcelWriter(path := tmp_path / "a.xlsx") as book:
        pd.DataFrame({"day": DAYS, "x": X, "y": X[::-1]}).to_excel(book, sheet_name="one")
        pd.DataFrame({"day": DAYS, "y": X}).to_excel(book, sheet_name="two", index=False)
    assert_reads(f"{path}:x", X, SERIES)
    assert_reads(f"{path}:one:y", X[::-1], SERIES)
    assert_reads(f"{path}:two", X, SERIES)
    assert_refused(path, "Several arrays", want=SERIES, column="y")


def test_the_option_passes_over_a_file_without_names(saved):
    assert "does not apply" in said(saved("4\n1"), VECTOR, column="Mean")
    assert_reads(saved("4 1\n1 4"), [[4, 1], [1, 4]], SQUARE, column="2")
    assert_refused(saved("4\n1"), "Mean", want=SERIES, column="Mean")


@pytest.mark.parametrize("gap", ["", "NA", "NaN", "#N/A", '""', "null", ".", "?", "..", ":", "ND"])
def test_missing_values(saved, gap):
    path = saved(table(["d", *AXES["ISO"]], ["v", gap, 1.5, gap, 2, 7, gap]))
    assert_refused(path, "Line 2, column 2", "missing", "first of 3", "--keep-gaps", want=SERIES)
    kept = load(path, SERIES, keep_gaps=True)
    np.testing.assert_array_equal(kept.array().ravel(), [np.nan, 1.5, np.nan, 2, 7, np.nan])
    assert "Kept 3" in kept.notes[-1]
    assert_refused(path, "missing", want=VECTOR, keep_gaps=True)


def test_missing_values_in_every_format(saved, tmp_path):
    x = [1, np.nan, 3]
    np.save(npy := tmp_path / "x.npy", x)
    book = openpyxl.Workbook()
    book.active["A1"], book.active["A3"] = 1, 3
    book.save(sheet := tmp_path / "x.xlsx")
    texts = (
        "[1, nan, 3]",
        "[1]  1 NA  3",
        "# name: x\n# type: matrix\n# rows: 1\n# columns: 3\n1 NA 3",
    )
    for path in npy, sheet, *(saved(text, f"{k}.txt") for k, text in enumerate(texts)):
        assert_refused(path, "missing", "--keep-gaps", want=SERIES)
        np.testing.assert_array_equal(load(path, SERIES, keep_gaps=True).array().ravel(), x)
    np.testing.assert_array_equal(load(saved("1\n\n3"), SERIES, keep_gaps=True).array().ravel(), x)


@pytest.mark.parametrize(
    ("text", "place"),
    [
        ("d,v\n2020-01,about 3\n2020-02,5\n2020-03,4", "Line 2, column 2"),
        ("2020-01,oops\n2020-02,5\n2020-03,4", "Line 1, column 2"),
        ("year,v\n2000,oops\n2001,5\n2002,4", "Line 2, column 2"),
        ("city,v\nOslo,oops\nRome,5\nBern,4", "Line 2, column 2"),
        ("v\nabout 12.5\n13.5\n11.5", "Line 2, column 1"),
        ("Total,9\n2020-02,5\n2020-03,4", "Line 1, column 1"),
        ("d,v\n2020-01,3\nSubtotal,3\n2020-03,4\n2020-04,4", "Line 3, column 1"),
        ("d,v\n2020-01,1,234.5\n2020-02,5\n2020-03,4", "Line 2, column 3"),
        ("d,v\n2020-01,3\n2020-02,inf\n2020-03,4", "Line 3, column 2"),
        ("d,v\n2020-01,3\n2020-02,M\n2020-03,4", "--missing M"),
        ("d,v\n2020-01,$3\n2020-02,€5\n2020-03,$4", "one unit"),
        ("d,v\n2020-01,3%\n2020-02,0.05\n2020-03,4%", "one unit"),
        ("d,v\n2020-01,3 tonnes\n2020-02,5\n2020-03,4", "Line 2, column 2"),
        ("year,v\n2000,low\n2001,high\n2002,low", "only numbers are in column 1"),
    ],
)
def test_a_bad_cell_is_an_error_wherever_it_is(saved, text, place):
    assert_refused(saved(text), place, want=SERIES, keep_gaps=True)


def test_a_lone_zero(saved):
    for above in "", "# a comment\n", "My results\n":
        path = saved(above + "0\n1012\n1015\n1011")
        assert_refused(path, "--header or --no-header", want=SERIES)
        assert_reads(path, [1012, 1015, 1011], SERIES, header=True)
        assert "read as data" in said(path, VECTOR)
    assert "read as data" in said(saved("0\n3\n-2\n1"))
    assert "as a value" in said(saved("0\n3\n-2"), columns_of_length(3))
    assert "as a header" in said(saved("0\n3.5\n-2.5"), columns_of_length(2))
    assert "0 in the first row" not in said(saved("level\n0\n1012\n1015\n1011"))


@pytest.mark.parametrize(
    ("text", "phrase"),
    [
        ("d,v\n2020-01,3\n2020-02,5\n2020-03,4\n2020-06,2", "even steps, first at line 5"),
        ("year,v\n2000,3\n2001,5\n2002,4\n2004,2", "even steps, first at line 5"),
        ("d,v\nJan 1 2020,3\nJan 2 2020,5\nJan 1 2020,4", "even steps, first at line 4"),
        ("d,v\n10/2020,3\n11/2020,5\n12/2020,4\n03/2021,2", "even steps, first at line 5"),
        ("d,v\n2019,3\n2020,5\n2019 Q1,4\n2019 Q2,2\n2019 Q3,1", "even steps, first at line 4"),
        ("date\n20200130\n20200131\n20200201", "1 (date) looks like a time axis"),
        ("315.7\n317.4\n-99.99\n317.1\n315.8", "-99.99 lies far"),
        ("3\n5\n4\n2\n1\n15", "sum of the others"),
        ("d;v\n2020-01;1.500\n2020-02;987", "--decimal ,"),
    ],
)
def test_what_could_change_the_answer_is_said(saved, text, phrase):
    assert phrase in said(saved(text))


@pytest.mark.parametrize("form", ["ISO", "months", "digits", "decimal", "spelled"])
def test_even_times_get_no_warning(saved, form):
    assert "even steps" not in said(saved(table(["time", *AXES[form]], ["v", *X])))


REMEDY = re.compile(
    r"--(no-)?(header|labels|keep-gaps)|"
    r"--(skip|table|decimal|delimiter|column|missing) (?!or)(\S+)(?: --keep-gaps)?"
)


@pytest.mark.parametrize(
    ("text", "want"),
    [
        ("d,v\n2020-01,about 3\n2020-02,5\n2020-03,4", SERIES),
        ("2020-01,oops\n2020-02,5\n2020-03,4", SERIES),
        ("d,v\n2020-01,\n2020-02,5\n2020-03,4", SERIES),
        ("10y\n1.5\n2.5", SERIES),
        ("0\n1012\n1015\n1011", SERIES),
        ("2,5\n1,25\n3,5", SERIES),
        ("1,200\n950\n3,050", SERIES),
        ('"1,234"\n"2,345"', SERIES),
        ("year,v\n2000,low\n2001,high\n2002,low", SERIES),
        ("2 2\n1 2 3\n4 5 6\n7 8 9", SQUARE),
        ("2001;2002\n5;2\n3;4", SQUARE),
        ("7;1;2\n4;3;4", SQUARE),
        ("1a;1;2\n2b;3;4", SQUARE),
        ("0\n1\n0\n0", columns_of_length(3)),
        ("0,1.0\n1,2.0\n2,4.0", COLUMNS),
        ("0,1,2\n1.5,2.0,1.0\n2.5,1.0,3.0", COLUMNS),
        ("1\xa0234\n2\xa0345", COLUMNS),
    ],
)
def test_every_remedy_works_on_its_file(saved, text, want):
    with pytest.raises(InputError) as refusal:
        load(path := saved(text), want)
    remedies = REMEDY.findall(str(refusal.value))
    assert remedies
    for negated, switch, option, word in remedies:
        if option == "missing":
            options = {"missing": tuple(shlex.split(word)), "keep_gaps": True}
        elif switch:
            options = {switch.replace("-", "_"): not negated}
        else:
            (word,) = shlex.split(word)
            options = {
                option: int(word) if option in ("skip", "table") else word.replace("space", " ")
            }
        assert load(path, want, **options).array().size


def test_a_remedy_that_would_fail_is_not_offered(saved):
    with pytest.raises(InputError, match="Line 1") as refusal:
        load(saved("1.O\n2\n3.O"), SERIES)
    assert "--" not in str(refusal.value)
