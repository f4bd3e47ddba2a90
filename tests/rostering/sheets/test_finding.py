from datetime import date, timedelta

import pytest
from python_calamine import CalamineWorkbook

from rostering.errors import InputError
from rostering.sheets.dating import DateQuestion
from rostering.sheets.finding import likeliest_first
from rostering.sheets.reading import read_sheets
from tests.required import benchmark_folder
from tests.rostering.sheets.look_alikes import BODY, CLEAN, DATES, NA, WEEK, ZOE, grid_of, read, workbook

DAYS = ",".join(map(str, range(3, 10)))


def month(title, *runs, weekdays=""):
    days = [str(day) for run in runs for day in run]
    return f"{title}\n,{','.join(days)}\n{weekdays}\nAnn{',D' * len(days)}\nBo{',N' * len(days)}"


@pytest.mark.parametrize(
    ("name", "first", "rows", "left"),
    [
        ("de-icu-doctors-2022-01.xlsx", "2022-01-01", [3, *range(4, 39, 2)], 2),
        ("pl-care-home-2021-03.xlsx", "2021-03-01", range(5, 29), 1),
    ],
)
def test_the_public_rosters_are_read_cell_for_cell(name, first, rows, left):
    path = benchmark_folder() / "sheets" / name
    raw = CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python()
    people = [(raw[row][0].strip(), tuple(cell.strip() for cell in raw[row][left : left + 31])) for row in rows]
    assert read(path.read_bytes()) == (first, people)


def test_titles_a_legend_and_a_second_table_are_skipped_and_listed():
    text = f"\n\nDraft 12.04.2027\nName,{DAYS}\n{BODY}\nLegend\nE,Early\n\nName,Leave left\nZoë,12"
    grid = grid_of(workbook({"Sheet1": text}, lambda sheet: sheet.merge_range("A1:H1", "Ward 4, May 2027")))
    assert (str(grid.first), [(each.name, each.cells) for each in grid.people]) == WEEK
    assert sorted(grid.skipped) == [0, 2, 7, 8, 10, 11]
    assert grid.skipped_lines()[0] == 'Row 1, a title: "Ward 4, May 2027"'


@pytest.mark.parametrize(
    "below",
    [
        "\nE,Early,07:00-15:00\nL,Late,15:00-23:00",
        "E,1,1,1,1,0,0,0\nN,0,0,0,0,1,0,1\nChildren,18,18,,,,,",
        f",{DATES}\nTotal,1,1,2,2,2,1,1",
        "\nE = early; L = late\nChanges must be agreed with the head nurse in writing",
        "\n\nSigned",
        "Night shift,N\nPrepared by,,,Sam",
        "\nOn call\nZoë,x,,x,x\nNA,,x,,,x,x,x",
        f"\nOn call,{DATES}\nZoë,x,,,,,,\nNA,,x,,,,,",
        "\nName,Hours,Leave\nZoë,40,2\nNA,40,none",
    ],
)
def test_what_stands_below_the_people_is_nobody(below):
    assert read(CLEAN.replace("employee", "Name") + below) == WEEK


@pytest.mark.parametrize(
    "head",
    [
        f"Roster May 2027\n,{DAYS}",
        f"Dienstplan,Monat,Mai,Jahr,2027\n,{DAYS}\n,Mo,Di,Mi,Do,Fr,Sa,So",
        f"Planning mai 2027\n,L,M,M,J,V,S,D\n,{DAYS}",
        f"Cuadrante MAYO DE 2027\n,L,M,X,J,V,S,D\n,{DAYS}",
        f"График на май 2027 г.\n,{DAYS}\n,пн,вт,ср,чт,пт,сб,вс",
        f"Duty list, Ward 4 May 2027\n,{DAYS}",
        f"Planning des soins, mai 2027\n,{DAYS}",
        f"2027年五月排班表\n,{DAYS}",
        f"2027-05-01\n,{DAYS}",
        f"Rota 202705\n,{DAYS.replace('3', '3 Bank holiday')}",
        f"Rooster 05/2027\n,{DAYS}",
        f"May-27\n,{DAYS}\n,M,T,W,T,F,S,S",
        f"令和9年,5,月\n氏名,{DAYS}\n,月,火,水,木,金,土,日",
        f"3 May 2027 to 9 May 2027\n,{DAYS}",
        f"May 2027\nPrinted 3 April 2027; checked by Jan\n,{DAYS}",
        "Mai 2027\n,MO 03,DI 04,MI 05,DO 06,FR 07,SA 08,SO 09",
        "2027년 5월 근무표\n이름,3일,4일,5일,6일,7일,8일,9일\n,월,화,수,목,금,토,일",
        "Rota 2027\n," + ",".join(f"{day}-May" for day in range(3, 10)),
        "," + ",".join(f"{day}/5/27" for day in range(3, 10)),
        "," + ",".join(f"05/0{day}/2027" for day in range(3, 10)),
        "," + ",".join(f"0{day}.05.2027 00:00" for day in range(3, 10)),
        "," + ",".join(f'"{date(2027, 5, day):%A, %B %d, %Y}"' for day in range(3, 10)),
        "," + ",".join(str(46510 + day) for day in range(7)),
        f",1,2,3,4,5,6,7\n,{DATES}",
    ],
)
def test_days_are_dated_however_they_are_spelt(head):
    assert read(f"{head}\n{BODY}") == WEEK


def test_days_may_be_formulas():
    def finish(sheet):
        for day in range(7):
            sheet.write_formula(0, day + 1, f"=DATE(2027,5,3)+{day}", None, 46510 + day)

    assert read(workbook({"Sheet1": f"Name\n{BODY}"}, finish)) == WEEK


@pytest.mark.parametrize(
    ("text", "first"),
    [
        (month("May 2027", range(21, 31), range(1, 21)), "2027-04-21"),
        (month("May 2027", range(21, 32), range(1, 21)), "2027-05-21"),
        (month("August 2027", range(28, 32), range(1, 28)), "2027-07-28"),
        (month("December 2026 - January 2027", range(21, 32), range(1, 21)), "2026-12-21"),
        (month("January 2027", range(28, 32), range(1, 4), weekdays=",Mo,Tu,We,Th,Fr,Sa,Su"), "2026-12-28"),
        (month("21.07.2027 - 20.08.2027", range(21, 32), range(1, 21)), "2027-07-21"),
    ],
)
def test_the_month_rolls_over(text, first):
    assert read(text)[0] == first


def test_an_empty_31st_in_a_short_month_is_no_day():
    text = month("June 2027", range(1, 31)).replace(",30\n", ",30,31\n")
    assert grid_of(text).dates[-1] == date(2027, 6, 30)


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        (f",{DAYS}\n{BODY}", "No month and year"),
        (f"Duty list 2027\n,{DAYS}\n{BODY}", "No month and year"),
        (f"Draft 12.05.2027\n,{DAYS}\n{BODY}", "No month and year"),
        (f"June 2027\n,{DAYS}\n,Mo,Tu,We,Th,Fr,Sa,Su\n{BODY}", "starts on a Monday, but 2027-06-03 is a Thursday"),
        (month("August 2027", range(21, 32), range(1, 21)), "2027-07-21 or 2027-08-21"),
    ],
)
def test_a_doubt_about_the_dates_is_a_question(text, doubt):
    with pytest.raises(DateQuestion, match=f"{doubt}.*--first-day"):
        read(text)


def test_a_given_first_day_must_fit():
    text = f",{DAYS}\n{BODY}"
    assert read(text, date(2027, 5, 3)) == WEEK
    with pytest.raises(DateQuestion, match="does not fit 2027-05-04"):
        read(text, date(2027, 5, 4))


@pytest.mark.parametrize("slip", ["2027-05-19", "2027-05-08", "", "2027-15-09"])
def test_a_slip_in_the_header_loses_no_day(slip):
    with pytest.raises(InputError, match="Line 1, cell H1"):
        read(CLEAN.replace("2027-05-09", slip))


def test_numbers_balances_totals_and_the_name_again_are_no_days():
    text = f"May 2027\nNo,Name,Grade,Balance,{DAYS},Hours,N\n"
    assert read(text + "1,Zoë,RN,-1.5,E,E,L,L,N,,,40,1,Zoë\n\n2,NA,RN,2,,,E,E,L,L,N,40,1,NA") == WEEK


def test_section_headings_are_skipped_and_somebody_who_is_off_is_kept():
    text = f"Name,{DATES}\nNURSES\nZoë,{','.join(ZOE)}\nIda\nNIGHT TEAM\nNA,{','.join(NA)}"
    assert [name for name, _ in read(text)[1]] == ["Zoë", "Ida", "NA"]


def test_codes_may_be_numbers():
    text = f"Name,{DATES}\nAnn,1,1,2,2,3,,\nBo,,,1,1,2,2,3\nTotal,1,1,2,2,2,1,1"
    assert [name for name, _ in read(text)[1]] == ["Ann", "Bo"]


def test_codes_that_run_like_days_are_no_header():
    text = f"Name,{DATES}\nAnn,D1,D1\nBo,D2\nCy,D1,D2,D3,D4,D5\nDi,D3"
    assert [name for name, _ in read(text)[1]] == ["Ann", "Bo", "Cy", "Di"]


def test_a_sheet_of_few_entries_keeps_all_its_people():
    text = f"Name,{DATES}\nAnn,,,OFF\nBo\nCy,,not N\n\nDi,,,,wedding\nEd"
    assert [name for name, _ in read(text)[1]] == ["Ann", "Bo", "Cy", "Di", "Ed"]


def test_leave_that_is_merged_over_days_holds_on_each():
    content = workbook({"Sheet1": CLEAN + "Ida,E"}, lambda sheet: sheet.merge_range("C4:E4", "AL"))
    assert read(content)[1][-1] == ("Ida", ("E", "AL", "AL", "AL", "", "", ""))


def test_a_day_may_have_a_column_for_its_start_and_one_for_its_end():
    text = f"Name,{DATES.replace(',', ',,')},\nAnn,07:00,15:00,OFF,,22:00,06:00,,,,,,,,E"
    assert read(text)[1] == [("Ann", ("07:00-15:00", "OFF", "22:00-06:00", "", "", "", "E"))]


def test_weeks_under_each_other_are_one_roster():
    later = ",".join(str(date(2027, 5, 10) + timedelta(day)) for day in range(7))
    assert read(f"{CLEAN}\n,{later}\n{BODY}")[1] == [("Zoë", ZOE * 2), ("NA", NA * 2)]


def test_one_row_a_day_is_read():
    rows = zip(range(3, 10), ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"], ZOE, NA, strict=True)
    assert read("Rota,,May 2027\nDate,Day,Zoë,NA\n" + "\n".join(",".join(map(str, row)) for row in rows)) == WEEK


@pytest.mark.parametrize(
    ("text", "layout"),
    [
        (f",{DATES}\nEarly,Ann,Bo,Ann,Cy,Cy,Bo,Ann\nNight,Bo,Cy,Cy,Ann,Bo,Ann,Bo", "shifts by days, with names"),
        (f",{DATES}\nDesk,Ann,Bob,Ann,Cyd,Cyd,Dee,Ann\nCar,Bob,Cyd,Eve,Ann,Bob,Ann,Bob", "shifts by days, with names"),
        ("Date,D,N\n" + "".join(f"{day},Anna,Boris\n" for day in DATES.split(",")), "one row a day .* with names"),
        ("Name,Date,Shift\n" + "".join(f"{n},{day},E\n" for n in "AB" for day in DATES.split(",")), "a list"),
    ],
)
def test_other_layouts_are_refused_by_name(text, layout):
    with pytest.raises(InputError, match=f"The layout is {layout}"):
        read(text)


def test_the_likeliest_sheet_comes_first_and_a_hidden_row_is_mentioned():
    def finish(sheet):
        sheet.set_row(2, options={"hidden": True})
        sheet.set_row(998, 20)

    content = workbook({"Staff": "Zoë,80%", "Blank form": f",{DATES}\nZoë\nNA", "May": CLEAN}, finish)
    assert [sheet.name for sheet in likeliest_first(read_sheets(content))] == ["May", "Blank form", "Staff"]
    assert read(content) == WEEK
    assert grid_of(content).notes == ['Row 3, "NA", is hidden in the sheet. It was read all the same.']


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("separator", ",;\t")
def test_csv_is_read_however_it_was_saved(encoding, separator):
    text = CLEAN.replace("09\n", "09,Hours\n").replace(",,\n", ",,,37|5\n").replace(",", separator)
    assert read(text.replace("37|5", '"37,5"' if separator == "," else "37,5").encode(encoding)) == WEEK
