"""Write the made-up workbooks of this folder. It needs openpyxl and LibreOffice."""

import os
import shutil
import subprocess
import tempfile

import openpyxl

book = openpyxl.Workbook()
book.remove(book.active)


def sheet(name: str, rows: list[list[object]], merged: str = "", formats: dict[str, str] = {}) -> None:
    tab = book.create_sheet(name)
    for row in rows:
        tab.append(row)
    for cells in merged.split():
        tab.merge_cells(cells)
    for cells, code in formats.items():
        for row in tab[cells]:
            for cell in row:
                cell.number_format = code


sheet("Orders", [["Order", "Paint"], [1, "White"], [2, "Red"], [3, "Deep Blue"], [4, "White"], [5, "Red"]])
sheet("Weights", [["Paint", "Cost"], ["White", 4], ["Red", 1.625], ["Deep\nBlue", 1.25]], formats={"B2:B4": '0.0 "l"'})
sheet(
    "Changeovers",
    [
        ["Changeover times"], ["Plant:", "Line 3"], [],
        [None, None, "To"],
        [None, None, "White", "Red", "Deep Blue"],
        ["From", "White", "-", 1.25, 2],
        [None, "Red", 9, "=NA()", "=D6*2"],
        [None, "Deep Blue", 10, 8, "-"],
        [], ["All times are in minutes."],
    ],
    merged="A1:E1 C4:E4 A6:A8", formats={"C6:E8": "0"},
)
sheet("Codes", [["to\\from", 7, 12], [7, 0, 9], [12, 1, 0]], formats={"B1:C1": "000", "A2:A3": "000"})
sheet("Pairs", [["from", "to", "cost"], ["a", "b", 1], [None, "c", 2], ["b", "a", 9], [None, "c", 3]], merged="A2:A3 A4:A5")
sheet("Split", [["       To\nFrom", "a", "b", "Total"], ["a", None, 1, "=SUM(B2:C2)"], ["b", 9, None, "=SUM(B3:C3)"]])
sheet("Times", [["color", "time"], ["a", 0.375], ["b", 0.125]], formats={"B2:B3": "h:mm"})
sheet("Mixed", [["color", "time"], ["a", 30], ["b", 1]], formats={"B2:B2": '0 "min"', "B3:B3": '0 "h"'})

# openpyxl saves no results of formulas. LibreOffice computes them.
here = os.path.dirname(os.path.abspath(__file__))
book.save(os.path.join(here, "uncomputed.xlsx"))
with tempfile.TemporaryDirectory() as folder:
    profile = f"-env:UserInstallation=file://{folder}/profile"
    convert = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", folder]
    subprocess.run([*convert, os.path.join(here, "uncomputed.xlsx")], check=True)
    shutil.copy(os.path.join(folder, "uncomputed.xlsx"), os.path.join(here, "paint-shop.xlsx"))
