"""In Chromium: the workbench."""

import openpyxl
from lab import press
from playwright.sync_api import expect

import lobkit


def test_upload_a_file_and_download_the_result(lesson, tmp_path):
    notebook = lesson("09-your-own-project").run_all()
    bench, page, file = notebook.explorer("explorers.workbench"), notebook.page, tmp_path / "site.csv"
    for duration, words in (("0", 'Row 5, activity "路基"'), ("2,5", "Optimal: 7 crews")):  # mended, and sent again
        file.write_bytes(f"units;4\ndeadline;17\n工序;工期\n$5 $6 <b>x</b>;6\n路基;{duration}\n=1+1;2\n".encode("gbk"))
        with page.expect_file_chooser() as chooser:
            bench.locator(".widget-upload").click()
        chooser.value.set_files(file)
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
