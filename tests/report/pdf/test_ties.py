import pypdfium2
import pytest

from gleitwerk.report.pdf.render import html_to_pdf

# Ten rows fill a page.
STYLE = "<style>@page{size:100mm 105mm;margin:0}body{margin:0}table{border-spacing:0}tr{break-inside:avoid}</style>"


def rows(*names, kind="", height=10):
    return "".join(f'<tr class="{kind}"><td style="padding:0;height:{height}mm">{name}</td></tr>' for name in names)


def pages(*bodies):
    pdf = pypdfium2.PdfDocument(html_to_pdf(f"<!doctype html>{STYLE}<table>{''.join(bodies)}</table>"))
    return [page.get_textpage().get_text_bounded().split() for page in pdf]


@pytest.mark.parametrize("count", [9, 10])
def test_sums_take_the_last_row_along_to_the_next_page(count):
    sums = rows("Summe", kind="sum") + rows("Gesamt", kind="total")
    assert pages(f"<tbody>{rows(*range(1, count + 1))}{sums}</tbody>")[1] == [str(count), "Summe", "Gesamt"]


def test_a_heading_and_a_kept_block_move_together():
    found = pages(
        f"<tbody>{rows(*range(8))}{rows('Größe', kind='group')}</tbody>",
        f'<tbody class="keep">{rows("a", "b")}</tbody>',
    )
    assert found[1] == ["Größe", "a", "b"]


def test_a_block_taller_than_a_page_loses_no_row():
    names = [f"Zeile{n}" for n in range(30)]
    found = pages(f'<tbody class="keep">{rows(*names, height=20)}</tbody>')
    assert [word for page in found for word in page] == names
