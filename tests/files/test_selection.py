"""Several tables, rows by value or by label, months across, missing codes and decorated cells.

The layouts are those of public series and of instruments. The numbers are made up.
"""

from calendar import month_abbr
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

from gammacli.files.options import SERIES, SQUARE
from tests.files.helpers import VECTOR, assert_reads, assert_refused, load

NAN = np.nan
MONTHS = month_abbr[1:]
X = (np.arange(36) ** 2 % 23 - 11) / 4


def series(path, **options):
    return load(path, SERIES, **options).array().ravel()


def said(path, want=SERIES, **options):
    return " ".join(load(path, want, **options).notes)


def lines(*rows, delimiter=","):
    return "".join(delimiter.join(map(str, row)) + "\n" for row in rows)


RETURNS = """This file was created from the 202312 database.
The 1-month rate is from a vendor, Inc.

,Mkt-RF,RF
192607,    2.96,    0.22
192608,    2.64,    0.25
192609,    0.36,    0.23

 Annual Factors: January-December
,Mkt-RF,RF
  1927,   29.47,    3.12
  1928,   35.39,    3.56

Copyright 2023 The author
"""


@pytest.mark.parametrize(
    ("text", "first", "second"),
    [
        (RETURNS, [2.96, 2.64, 0.36], [29.47, 35.39]),
        ("t,Mkt-RF\n1,3\n2,5\nyear,Mkt-RF,z\n2000,7,1\n2001,4,1", [3, 5], [7, 4]),
        ("Table 1\nt Mkt-RF\n1 3\n2 5\n\nTable 2\nt Mkt-RF\n1 7\n2 4", [3, 5], [7, 4]),
        ("A,\nc,Mkt-RF\nOslo,3\nRome,5\n,\nB,\nc,Mkt-RF\nBern,7\nRiga,4", [3, 5], [7, 4]),
        ("c,Mkt-RF\nOslo,3\nRome,5\nTotal,8\n\nyear,Mkt-RF\n2000,7\n2001,4", [3, 5], [7, 4]),
        ("Mkt-RF\n3\n5\n\nMkt-RF\n7\n4", [3, 5], [7, 4]),
    ],
)
def test_two_tables(saved, text, first, second):
    path = f"{saved(text)}:Mkt-RF"
    assert_refused(path, "2 tables", "--table", want=SERIES)
    assert_refused(path, "2 tables", want=SERIES, table=3)
    assert_reads(path, first, SERIES, table=1)
    assert_reads(path, second, SERIES, table=2)


def test_blank_lines_part_tables_only_if_asked(saved):
    path = saved("4 1\n1 4\n\n\n2 7\n7 2")
    assert load(path).array().shape == (4, 2)
    assert_reads(path, [[2, 7], [7, 2]], SQUARE, table=2)
    path = saved("4 1\n1 4\n\n1 2 3")
    assert_refused(path, "Line 4", "--table 1", want=SQUARE)
    assert_reads(path, [1, 2, 3], table=2)


def test_two_tables_in_a_sheet(tmp_path):
    with pd.ExcelWriter(path := tmp_path / "a.xlsx") as book:
        for top, x in (0, [3, 5, 4]), (6, [7, 1]):
            pd.DataFrame({"x": x}).to_excel(book, startrow=top)
    assert_refused(path, "2 tables", want=SERIES)
    assert_reads(path, [7, 1], SERIES, table=2)


def test_names_that_are_repeated_while_time_goes_on(saved):
    path = saved("date,v\n2020-01,3\n2020-02,5\ndate,v\n2020-03,4\n\ndate,v\n2020-04,1")
    assert_reads(path, [3, 5, 4, 1], SERIES)
    assert "line 4 as a repeated heading" in said(path)


def test_a_row_of_words_among_labelled_rows_drops_nothing(saved):
    assert_refused(saved("c,a,b\nOslo,3,4\nRome,low,high\nBern,1,2\nRiga,5,6"), column="a")


def test_options_that_do_not_apply(saved, tmp_path):
    np.save(array := tmp_path / "a.npy", [4, 1])
    for path in array, saved("4\n1"):
        for options in {"table": 2}, {"where": (("geo", "AA"),)}:
            assert "does not apply" in said(path, VECTOR, **options)
            assert_refused(path, f"--{next(iter(options))}", want=SERIES, **options)


def stacked(keys, times, by_time=False):
    rows = [(key, t, X[12 * i + k]) for i, key in enumerate(keys) for k, t in enumerate(times)]
    return lines(("geo", "when", "v"), *sorted(rows, key=lambda row: row[by_time]))


@pytest.mark.parametrize(
    "times", [range(2010, 2016), range(6), [f"2020-{k:02}" for k in range(1, 7)], np.arange(6) / 4]
)
@pytest.mark.parametrize("keys", [("AA", "BB", "CC"), (101, 205, 307)])
@pytest.mark.parametrize("by_time", [False, True])
def test_several_series_in_one_table(saved, times, keys, by_time):
    path = f"{saved(stacked(keys, times, by_time))}:v"
    if keys[0] == "AA":
        assert_refused(
            path, "repeat" if by_time else "start again for each geo", "--where geo=AA", want=SERIES
        )
        assert len(series(path, labels=False)) == 18
    else:
        assert f"--where geo={keys[0]}" in said(path)
    assert_reads(path[:-2], X[12:18], SERIES, where=(("geo", str(keys[1])),))
    assert "--where geo" not in said(path, where=(("geo", str(keys[1])),))


def test_conditions_on_several_columns(saved):
    rows = [(s, g, y, X[k]) for k, (s, g, y) in enumerate(np.ndindex(2, 2, 4))]
    path = saved(
        lines(["sex,geo,year,v"], *(("FM"[s], "AB"[g], 2000 + y, x) for s, g, y, x in rows))
    )
    assert_refused(path, "--where sex=F", want=SERIES, column="v", where=(("geo", "b"),))
    assert_reads(path, X[12:16], SERIES, where=(("geo", "B"), ("1", "M")))
    either = (("year", "2001"), ("year", "2002.0"), ("sex", "F"), ("geo", "A"))
    assert_reads(path, X[1:3], SERIES, where=either, column="v")
    assert_refused(path, "No row has 'C'", "A, B", where=(("geo", "C"),))
    assert_refused(path, "No column is named 'goe'", where=(("goe", "A"),))


@pytest.mark.parametrize(
    "form", ["%Y,%B", "%B,%d", "%A,%H", "%Y,%m", "%Y-%m-%d,%H", "%Y-%m-%d,%H:%M"]
)
def test_a_time_in_two_columns_is_one_series(saved, rng, form):
    step = "h" if "H" in form else "D" if "d" in form else "MS"
    times = pd.date_range("2001-01", periods=70, freq=step).strftime(form)
    x = rng.normal(size=70)
    path = saved(lines(["year,hour,v"], *zip(times, x, strict=True)))
    assert_reads(f"{path}:v", x, SERIES)
    assert "--where" not in said(f"{path}:v")


WIDE = """"Data Source","Indicators",

"Last Updated Date","2024-06-28",

"Country Name","Country Code","Indicator Name","1960","1961","1962","1963",
"Aruba","ABW","GDP (current US$)","","5.5","4","1",
"Korea, Rep.","KOR","GDP (current US$)","2","7","1.5","8",
"""


@pytest.mark.parametrize(
    ("text", "label"),
    [
        (WIDE, "Korea, Rep."),
        (WIDE, "kor"),
        (
            "geo\\TIME\t2010 \t2011 \t2012 \t2013 \nA,DE\t: \t1 \t: c\t2 \n"
            "A,FR\t2 \t7 b\t1.5 \t8 p",
            "A,FR",
        ),
        (
            "Name,1990 [YR1990],1991 [YR1991],1992 [YR1992],1993 [YR1993]\n"
            "A,..,..,1,1\nB,2,7,1.5,8",
            "B",
        ),
        ("id,code,2000,2005,2010,2015,Total\nA,4,1,1,1,1,4\nB,8,2,7,1.5,8,18.5", "B"),
        ("item,2020-01,2020-02,2020-03,2020-04\nB,2,7,1.5,8\nA,1,1,1,3", "B"),
        ("A 1 1 1 3\nB 2 7 1.5 8", "B"),
        ("Year,Q1,Q2,Q3,Q4,Sum\n2001,1,1,1,3,6\n2002,2,7,1.5,8,18.5\n2003,1,2,1,1,5", "2002"),
    ],
)
def test_a_row_by_its_label(saved, text, label):
    assert_reads(f"{saved(text)}:{label}", [2, 7, 1.5, 8], SERIES)


def test_rows_with_gaps_or_one_label(saved):
    assert_refused(f"{saved(WIDE)}:Aruba", "Line 6, column 4", "--keep-gaps", want=SERIES)
    np.testing.assert_equal(series(f"{saved(WIDE)}:Aruba", keep_gaps=True), [NAN, 5.5, 4, 1])
    assert_refused(f"{saved(WIDE)}:GDP (current US$)", "2 rows", "--where", want=SERIES)
    assert_refused(saved(WIDE), "picks a row", "Aruba", want=SERIES)
    path = saved(",a,b\na,1,2\nb,3,4")
    assert_reads(f"{path}:a", [1, 3])


YEARS = [(2001 + k, *row) for k, row in enumerate(X.reshape(3, 12))]
GERMAN = ["Jahr", "Jan", "Feb", "Mär", *MONTHS[3:11], "Dez"]


@pytest.mark.parametrize(
    "rows",
    [
        [("Year", *MONTHS), *YEARS],
        [("Year", *MONTHS), *YEARS[::-1]],
        [MONTHS, *YEARS],
        [GERMAN, *YEARS],
        [("Year", *range(1, 13)), *YEARS],
        YEARS,
        [["Means"], ("Year", *MONTHS, "J-D", "DJF"), *((*row, 9, "***") for row in YEARS)],
        [("Year", *MONTHS), *YEARS, ("Mean", *X[:12])],
        [
            ("Year", "Q1", "Q2", "Q3", "Q4"),
            *((2001 + k, *q) for k, q in enumerate(X.reshape(9, 4))),
        ],
    ],
)
@pytest.mark.parametrize("delimiter", [",", "  "])
def test_a_row_for_each_year(saved, rows, delimiter):
    rows = [("",) * (row == MONTHS) + tuple(row) for row in rows]
    assert_reads(path := saved(lines(*rows, delimiter=delimiter)), X, SERIES)
    assert "year by year" in said(path)


@pytest.mark.parametrize("rest", [(), ("***",) * 9, (-99.9,) * 9])
@pytest.mark.parametrize("delimiter", [",", " "])
def test_a_year_that_is_not_over(saved, rest, delimiter):
    rows = ("Year", *MONTHS), *YEARS[:2], (*YEARS[2][:4], *rest)
    path = saved(lines(*rows, delimiter=delimiter))
    assert_reads(path, X[:27], SERIES, missing=("-99.9",))
    assert_reads(f"{path}:Feb", X[1::12], SERIES)


def test_faults_in_a_table_of_years(saved):
    text = lines(("Year", *MONTHS), *YEARS)
    assert_refused(saved(text.replace("2002,-1.25", "2002,")), "Line 3, column 2", want=SERIES)
    longer = text + lines((2007, *X[:12]))
    assert "even steps, first at line 5" in said(saved(longer))
    assert load(saved(text)).array().shape == (3, 12)


@pytest.mark.parametrize("code", ["-99999", "-9999", "-999.9", "999", "99.0", "-32768", "1e+20"])
def test_a_code_is_noted_and_can_be_declared(saved, tmp_path, code):
    x = [3, 5, float(code), 1, 2, float(code), 6]
    np.save(array := tmp_path / "a.npy", np.float32(x))
    for path in (
        array,
        saved(lines(*zip(range(7), x, strict=True), delimiter=";")),
        saved(str(x), "list.txt"),
    ):
        mark = said(path).partition("add --missing ")[2].removesuffix(".")
        assert float(mark) == float(code)
        assert_refused(path, "missing", "first of 2", want=SERIES, missing=(mark,))
        found = series(path, missing=(mark,), keep_gaps=True)
        np.testing.assert_equal(found, [3, 5, NAN, 1, 2, NAN, 6])


def test_a_code_holds_for_values_and_not_for_times(saved):
    path = saved("t,v\n-1,3\n0,-1\n1,4")
    np.testing.assert_equal(series(path, missing=("-1",), keep_gaps=True), [3, NAN, 4])
    assert_refused(saved("4 -1\n-1 4"), "Line 1, column 2", want=SQUARE, missing=("-1",))
    assert "--missing" not in said(saved("3\n-1\n-4\n1\n2\n6"))


BUOY = """#YY  MM DD hh mm WDIR WSPD GST  WVHT
#yr  mo dy hr mn degT m/s  m/s     m
2024 01 01 00 00 120   MM   MM    MM
2024 01 01 00 10 130  5.0  7.0    MM
2024 01 01 00 20  MM  4.0  1.0   1.2
2024 01 01 00 30 110  1.0   MM    MM
"""


def test_a_word_as_a_code(saved):
    path = f"{saved(BUOY)}:WSPD"
    assert_refused(path, "Line 3, column 7", "--missing MM", want=SERIES)
    np.testing.assert_equal(series(path, missing=("MM",), keep_gaps=True), [NAN, 5, 4, 1])
    assert_refused(f"{saved(BUOY)}:WVHT", "--missing", want=SERIES)
    found = series(f"{saved(BUOY)}:WVHT", missing=("MM",), keep_gaps=True)
    np.testing.assert_equal(found, [NAN, NAN, 1.2, NAN])
    np.testing.assert_equal(
        series(saved("v\nM\n3\nM"), missing=("M",), keep_gaps=True)[:2], [NAN, 3]
    )


@pytest.mark.parametrize(
    ("cells", "note"),
    [
        (["$1,250.50", "-$3", "$0.25"], "unit $"),
        (["$ 1,250.50", "($3.00)", "$0.25"], "negative"),
        (["£1250.5", "£(3)", "£.25"], "unit £"),
        (["1.250,5 €", "-3 €", "0,25 €"], "unit €"),
        (["1250.5%", "(3%)", "0.25%"], "unit %"),
        (["1250.5 V", "-3 V", "0.25 V"], "unit V"),
        (["1250.5", "3-", "0.25"], "'3-' as -3"),
        (["1250.5 ep", "-3*", "0.25(P)"], "flags"),
    ],
)
def test_decorated_cells(saved, cells, note):
    path = saved(lines(("d", "v"), *zip("abc", cells, strict=True), delimiter=";"))
    assert_reads(path, [1250.5, -3, 0.25], SERIES)
    assert note in said(path)
    assert load(path, exact=True).array().ravel().tolist() == [1250.5, -3, Fraction(1, 4)]


@pytest.mark.parametrize(
    "text", ["(1)\n5\n7", "-1\n5\n7 p", "1-\n5\n7", "-1%\n5%\n7%", "-$1\n$5\n$7"]
)
def test_decorated_cells_in_a_single_column(saved, text):
    assert_reads(saved(text), [-1, 5, 7], SERIES)


@pytest.mark.parametrize(
    "cells", ["3 m,5 km", "$3,5%", "3 k,5", "1.5e,2", "--3,1", "(-3),1", "-3-,1"]
)
def test_cells_that_stay_errors(saved, cells):
    assert_refused(saved(lines(("d", "v"), *zip("ab", cells.split(","), strict=True))), "column 2")


@pytest.mark.parametrize(
    "heading",
    [
        "t v\ns -",
        "t v\n- -",
        "t v\n[s] [-]",
        "#t v\n#s -",
        "Run 7\nt v\n- m/s",
        "x 1\ns V",
        "x 1\n\ns V",
    ],
)
@pytest.mark.parametrize("delimiter", [",", " ", "\t"])
def test_names_then_units(saved, heading, delimiter):
    path = saved(f"{heading}\n0 3\n0.5 5\n1 4".replace(" ", delimiter))
    assert_reads(path, [3, 5, 4], SERIES, column="1" if "x" in heading else "v")


@pytest.mark.parametrize("top", ["t\nabout 4.5", "t\napprox 4", "ca. 4.5", "t\n4.5 or so", "t\n>4"])
def test_a_first_value_gone_wrong_is_no_heading(saved, top):
    assert_refused(saved(f"{top}\n1.25\n0.5\n0.25"), f"Line {len(top.splitlines())}", want=SERIES)


@pytest.mark.parametrize(
    ("text", "where"),
    [
        ("geo,t,v\nAA,2010,3\nAA,2011,5\nAA,2012,4\nBB,2009,1\nBB,2010,2\nBB,2011,7", "geo=AA"),
        ("geo,TIME,v,flag\nAA,2010,3,\nAA,2011,5,\nAA,2012,4,\nBB,2010,1,\nBB,2011,2,", "geo=AA"),
        ("station,year,v\n43,2010,3\n43,2011,5\n43,2012,4\n69,2010,1\n69,2011,2", "station=43"),
        ("year,s,v\n2020,Total,3\n2020,M,1\n2021,Total,5\n2021,M,2\n2022,Total,4", "s=Total"),
        ("s,year,v\nM,2020,1\nM,2021,2\nTotal,2020,3\nTotal,2021,5\nTotal,2022,4", "s=Total"),
    ],
)
def test_stacked_series_of_any_shape(saved, text, where):
    assert_refused(path := f"{saved(text)}:v", "--where " + where.split("=")[0], want=SERIES)
    assert_reads(path, [3, 5, 4], SERIES, where=(tuple(where.split("=")),))


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("a,b,c,name\n1,7,2,A\n3,5,4,Bland", "Bland"),
        ("Item,Q3,Q4,Q1\nSales,3,5,4\nCost,2,7,1", "Sales"),
        ("Code,Area,Y2010,Y2011,Y2012\n2,Aland,1,1,2\n8,Bland,3,5,4", "Bland"),
        ("Item,2010,2011,2012\nNorth,1,2,3\nSouth,2,3,1\nTotal,3,5,4", "Total"),
        ("SEAS YR v\nDJF 1950 3\nJFM 1950 5\nFMA 1950 4", "v"),
        ("2024 01 2024.04 3\n2024 02 2024.12 5\n2024 03 2024.20 4 *", "4"),
        ("2024 01 2024.04 3\n2024 02 2024.12 5 *\n2024 03 2024.20 4 *", "4"),
        ("yyyy mm v\n2024 1 3\n2024 2 5\n2024 3 4# Provisional", "v"),
        ("by\tdate\tv\n5s\t20d\t14n\nX\t2020-01-01\t3\nX\t2020-01-02\t5\nX\t2020-01-03\t4", "v"),
        ("date,v,w\nTransform:,5,2\n1/1/1959,3,1\n2/1/1959,5,1\n3/1/1959,4,2", "v"),
        ('"#","when","v"\n1,2020-01,3\n2,2020-02,5\n3,2020-03,4', "v"),
        ("A station\n# t,v,w\n\n0.5,3,1\n1.5,5,1\n2.5,4,2", "v"),
        ("Year v\n2001 3\n2002 5\n\nYear v\n2003 4\nYear v\n\nDivide by 100 to get degrees.", "v"),
    ],
)
def test_layouts_of_public_series(saved, text, name):
    assert_reads(path := f"{saved(text)}:{name}", [3, 5, 4], SERIES)
    assert "--where" not in said(path)


def test_a_row_of_many_months_is_taken_whole(saved):
    names = [f"{month} {year}" for year in (2022, 2023) for month in MONTHS]
    for heading in names, range(1, 25):
        path = saved(lines(("Date", *heading), ("Sales", *X[:24]), ("Cost", *X[12:])))
        assert_reads(f"{path}:Sales", X[:24], SERIES, header=True)


def test_years_as_noaa_and_the_met_office_write_them(saved):
    rows = [f"{year:5}" + "".join(f"{x:7.2f}" for x in (*row, 9)) for year, *row in YEARS]
    names = " year" + "".join(f"{name:>7}" for name in (*MONTHS, "win"))
    unfinished = rows[2][:19] + " " * 70 + rows[2][-7:]
    assert_reads(saved("\n".join([names, *rows[:2], unfinished])), X[:26], SERIES)
    bare = ["2001 2003", *(row[:-7] for row in rows), "-99.99", "An index from 1950 on"]
    assert_reads(saved("\n".join(bare)), X, SERIES)


def test_each_block_has_the_names_of_its_own_comment(saved):
    path = saved("# t a b\n1 3 2\n2 5 7\n\n\n# t b a\n1 2 4\n2 7 1")
    assert_reads(f"{path}:a", [4, 1], SERIES, table=2)


@pytest.mark.parametrize(
    ("text", "place"),
    [
        ("d,v,w\n2020-01,ERR,ERR\n2020-02,3,2\n2020-03,5,7", "Line 2, column 2"),
        ("year,v\n2020,950\n2021,870\n2022,1.2 bn", "one unit"),
        ("year,v\n2020,950\n2021,870\n2022,1.2 cr", "one unit"),
        ("year,v\n2019,3\n2020,5\n2021,4\n2022,1\n2023 estimate,2", "Line 6, column 1"),
        ("geo,year,v\nA,1990,3\nB,2001,1\nB,2002,7\nC,2001,5\nC,2002,9", "--where geo"),
        ("year,v\n2001,3 %\n2002,0.05\n2003,4 %", "one unit"),
        ("year,v\n2001,3 s\n2002,5 d\n2003,4 s", "one unit"),
        ("v\nAbout 4\n1.25\n0.5", "Line 2"),
        ("v\nless than 4\n1.25\n0.5", "Line 2"),
    ],
)
def test_what_cannot_be_read_plainly_is_refused(saved, text, place):
    assert_refused(f"{saved(text)}:v", place, want=SERIES)


@pytest.mark.parametrize(
    "times", [(192607, 192608, 192609, 192612), ("2020-Q1", "2020-Q2", "2020-Q3", "2021-Q3")]
)
def test_skips_in_row_labels_and_quarters(saved, times):
    assert "even steps, first at line 5" in said(
        saved(lines(("", "v"), *zip(times, X, strict=False)))
    )


def test_long_tables_are_read_across_their_pieces(saved, rng):
    stamps = pd.date_range("2000-01-01", periods=40_000, freq="h").strftime("%Y%m%d%H")
    x = rng.normal(size=40_000).round(3)
    text = lines(("date", "v"), *zip(stamps, x, strict=True))
    assert_reads(path := saved(text), x, SERIES)
    assert "even steps" not in said(path)
    assert "first at line 40002" in said(saved(f"{text}2005010100,1e-3"))
    assert_reads(saved(f"{text}\nyear,w\n2000,3\n2001,5"), [3, 5], SERIES, table=2)


@pytest.mark.parametrize(
    ("text", "name", "options"),
    [
        ("year,u,when,v\n2001,1,1990,3\n,,1991,5\n,,1992,4", "v", {}),
        ("year,v,w\n(1),(2),(3)\n2001,3,1\n2002,5,4\n2003,4,1", "v", {}),
        (",,0\n0,7,3\n1,2,5\n2,9,4", "0", {}),
        ("(1) 3\n(2) 5\n(3) 4", "2", {}),
        ("year,v,note\n2001,3,\n2002,5,revised\n2003,4,", "v", {}),
        ("x,2,1\ns,V,V\n0.0,1,3\n0.1,7,5\n0.2,1,4", "1", {}),
        ("t,a,v\ns,-,1\n0.0,1,3\n0.1,7,5\n0.2,1,4", "v", {}),
        ("date,v,rating\n2020-01,3,good\n2020-02,5,poor\n2020-03,4,average", "v", {}),
        ("year;v\n2001;3 %\n2002;5 %\n2003;4 %", "v", {}),
        ("name,v\na,3\nb,5\nc,4\n\nyear,w\n" + "2001,7\n" * 9, "v", {"table": 1}),
        ("A\n1 2\n2 1\nB\n7 3\n1 5\n6 4", "2", {"table": 2}),
    ],
)
def test_small_tables_that_invite_a_wrong_reading(saved, text, name, options):
    assert_reads(f"{saved(text)}:{name}", [3, 5, 4], SERIES, **options)


@pytest.mark.parametrize("marks", [("-99,-88",), ("−99", "-8.8D+01"), ("-99,0", "-88.00")])
def test_a_code_may_be_written_as_in_any_cell(saved, marks):
    found = series(saved("v\n3\n-99\n-88\n4"), missing=marks, keep_gaps=True)
    np.testing.assert_equal(found, [3, NAN, NAN, 4])


def test_where_passes_over_a_sheet_without_the_column(tmp_path):
    with pd.ExcelWriter(path := tmp_path / "a.xlsx") as book:
        pd.DataFrame({"key": ["a", "b"], "x": [1, 5]}).to_excel(book, sheet_name="m", index=False)
        pd.DataFrame({"geo": [*"AABB"], "v": X[:4]}).to_excel(book, sheet_name="d", index=False)
    assert_reads(f"{path}:v", X[2:4], SERIES, where=(("geo", "B"),))
    assert_refused(f"{path}:m", "Sheet m", "'geo'", want=SERIES, where=(("geo", "B"),))


def test_years_across_that_skip(saved):
    path = saved(",2001,2002,2005\nA,1,2,3\nB,5,1,4")
    assert "even steps" in said(f"{path}:B")
