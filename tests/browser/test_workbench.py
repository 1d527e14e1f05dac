"""In Chromium: the workbench."""

import openpyxl
from playwright.sync_api import expect

import lobkit
from support.books import plan
from support.lab import press


def upload(bench, file):
    with bench.page.expect_file_chooser() as chooser:
        bench.locator(".lobkit-upload").click()
    chooser.value.set_files(file)


def test_upload_a_file_and_download_the_result(lesson, tmp_path):
    notebook = lesson("09-your-own-project").run_all()
    bench, page, file = notebook.explorer("explorers.workbench"), notebook.page, tmp_path / "site.csv"
    for duration, words in (("x", 'Row 5, activity "路基"'), ("2,5", "Optimal: 7 crews")):  # mended, and sent again
        file.write_bytes(f"units;4\ndeadline;17\n工序;工期\n$5 $6 <b>x</b>;6\n路基;{duration}\n=1+1;2\n".encode("gbk"))
        upload(bench, file)
        expect(bench).to_contain_text(words)
    expect(bench.locator("td").nth(1)).to_have_text("$5 $6 <b>x</b>")
    with page.expect_download() as download:
        press(bench, "Download")
    download.value.save_as(tmp_path / download.value.suggested_filename)
    rows = list(openpyxl.load_workbook(tmp_path / "schedule.xlsx").active.values)
    assert len(rows) == 13 and rows[5][0] == "路基" and rows[-1][4] == lobkit.solve(lobkit.load(file)).schedule.duration

    press(bench, "edit")
    bench.locator("textarea").fill("units\t3\ndeadline\t30\nTask\tDays\n$5 $6\t4\nLay\t2\n")
    press(bench, "Read and solve")
    expect(bench).to_contain_text("2 crews finish in 14 days")
    notebook.cell("explorers.path").locator(".cm-content").click()
    notebook.command("notebook:run-cell")
    expect(notebook.explorer("explorers.path").locator(".widget-label").first).to_have_text("$5 $6")
    assert not page.locator(".lobkit-explorer mjx-container").count()


def test_naming_columns_large_uploads_and_two_views(scratch, tmp_path):
    """These share a notebook, since opening one takes longer than any of them."""
    notebook = scratch("bench = explorers.workbench()\nbench", "bench  # again")
    bench, file = notebook.explorer("explorers.workbench"), tmp_path / "site.csv"
    a_column_is_named_in_the_list_above_it(bench, file)
    a_refused_workbook_is_mended_in_the_editor(bench, tmp_path / "site.xlsx")
    too_large_an_upload_is_refused_and_the_next_one_works(bench, file)
    download_saves_once_with_two_views_open(notebook)


def a_column_is_named_in_the_list_above_it(bench, file):
    file.write_bytes(b"units;4\nVorgang;Dauer;Kolonnen\nAushub;4;2\nRohbau;6;3\n")
    upload(bench, file)
    expect(bench.get_by_role("alert")).to_contain_text("No header row")

    def choose(header, meaning):
        column = bench.locator(".widget-vbox .widget-hbox > .widget-vbox").filter(has_text=header)
        column.locator("select").select_option(meaning)

    choose("Vorgang", "activity")
    expect(bench.get_by_role("alert")).to_contain_text('has a "duration" column')
    choose("Dauer", "duration")
    warning = bench.get_by_text('The column "Kolonnen" was left out')
    expect(warning).to_be_visible()
    assert warning.bounding_box()["y"] < bench.locator(".lobkit-upload").bounding_box()["y"]
    choose("Kolonnen", "crews")
    expect(bench).to_contain_text("5 crews finish in 16 days")
    expect(warning).to_have_count(0)


def a_refused_workbook_is_mended_in_the_editor(bench, file):
    file.write_bytes(plan(["activity", "duration", "predecessors", "Curing"], ["Pour", 6], ["Strip", 4, "Puor", 7]))
    upload(bench, file)
    expect(bench.get_by_role("alert")).to_contain_text("Row 4")
    press(bench, "Download")
    expect(bench.get_by_role("alert")).to_contain_text("Nothing was downloaded")
    press(bench, "edit")
    editor = bench.locator("textarea")
    editor.fill(editor.input_value().replace("Puor", "Pour"))
    press(bench, "Read and solve")
    expect(bench.get_by_text('The column "Curing" was left out')).to_be_visible()


def too_large_an_upload_is_refused_and_the_next_one_works(bench, file):
    table = b"units,2\nactivity,duration\nDig,3\n"
    for size, words in (
        (10 * 2**20 + 1, "an upload may have 10,000,000"),
        (10_000_000, "enormous cell"),
        (0, "6 days"),
    ):
        file.write_bytes(table.ljust(size, b"x"))
        upload(bench, file)
        expect(bench).to_contain_text(words)


def download_saves_once_with_two_views_open(notebook):
    saved = []
    notebook.page.on("download", lambda download: saved.append(download.suggested_filename))
    notebook.explorer("bench  # again")
    for source, name in (("explorers.workbench", "schedule.csv"), ("bench  # again", "project.csv")):
        bench = notebook.explorer(source)
        bench.locator("select").filter(has_text="schedule.xlsx").select_option(name)
        with notebook.page.expect_download():
            press(bench, "Download")
    press(bench, "edit")
    expect(bench.locator("textarea")).to_be_visible()
    press(bench, "as read")  # one more round trip, by which a second copy would have come
    expect(bench).to_contain_text("Read as utf-8 text")
    assert saved == ["schedule.csv", "project.csv"]
