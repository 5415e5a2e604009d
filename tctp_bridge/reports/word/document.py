"""Headings, paragraphs and tables in one style. Every text stays text."""

import re
from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache

from docx.oxml.ns import nsdecls
from docx.shared import Mm

from tctp_bridge.formats.xml import escape, xml_text
from tctp_bridge.reports.word.layout import (
    ISO_DATE,
    WordColumn,
    lay_out,
    with_unbroken_dates,
    with_unbroken_signs,
)
from tctp_bridge.reports.word.package import CHART_LINK, TABLE_POINTS, TEXT_WIDTH, word_file

_CHART_HEIGHT = Mm(62)
_SHORT_TABLE = 14  # lines that are kept on one page


class WordWriter:
    """Writes a Word document. It gathers the body as markup, because python-docx's tables take a millisecond a row."""

    def __init__(self, title: str, footer: str) -> None:
        page = '<w:fldSimple w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple>'
        self._title, self._footer = (
            escape(xml_text(title)[:255]),
            _paragraph("Footer", _run(f"{footer}  |  Page ") + page),
        )
        self._body: list[str] = []
        self._charts: list[str] = []

    def text(self, text: str, style: str = "Normal") -> None:
        self._body.append(_paragraph(style, _run(text)))

    def heading(self, text: str, level: int = 1) -> None:
        self.text(text, f"Heading{level}")

    def lead_in(self, text: str) -> None:
        """Add a paragraph that stays on the page of the table that follows it."""
        self.text(text, "LeadIn")

    def note(self, text: str) -> None:
        self.text(text, "Note")

    def bullets(self, texts: Iterable[str]) -> None:
        for text in texts:
            self.text(text, "ListBullet")

    def table(
        self, columns: Sequence[WordColumn], rows: Sequence[Sequence[str]], *, bold: Collection[int] = ()
    ) -> None:
        """Add a table, with a heading row if any column has a title. A line break in a cell is kept."""
        points, widths = lay_out(columns, rows, bold)
        styles = ["TableFigure" if column.is_figure else "TableText" for column in columns]
        has_titles = any(column.title for column in columns)

        def row(cells: Sequence[str], *, is_bold: bool, is_head: bool, keep: bool) -> str:
            shade = '<w:shd w:val="clear" w:color="auto" w:fill="EEF3FA"/>' if is_head else ""
            markup = (
                f'<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/>{shade}</w:tcPr>'
                f"{_paragraph(style, _run(text, is_bold, points), keep)}</w:tc>"
                for text, style, width in zip(cells, styles, widths, strict=True)
            )
            repeat = "<w:tblHeader/>" if is_head else ""
            return f"<w:tr><w:trPr><w:cantSplit/>{repeat}</w:trPr>{''.join(markup)}</w:tr>"

        grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
        self._body.append(
            f'<w:tbl><w:tblPr><w:tblStyle w:val="Ruled"/><w:tblW w:w="{sum(widths)}" w:type="dxa"/>'
            f'<w:tblLayout w:type="fixed"/></w:tblPr><w:tblGrid>{grid}</w:tblGrid>'
        )
        if has_titles:
            self._body.append(row([each.title for each in columns], is_bold=True, is_head=True, keep=True))
        last, lines = len(rows) - 1, sum(1 + sum(text.count("\n") for text in cells) for cells in rows)
        for at, cells in enumerate(rows):
            keep = at < last and (lines <= _SHORT_TABLE or at in (0, last - 1))
            self._body.append(row(cells, is_bold=at in bold, is_head=False, keep=keep))
        self._body.append(f"</w:tbl>{_paragraph('AfterTable', '')}")

    def chart(self, markup: str, description: str) -> None:
        self._charts.append(markup)
        number = len(self._charts)
        drawing = (
            f"<w:r><w:drawing><wp:inline {nsdecls('wp', 'a', 'c', 'r')}>"
            f'<wp:extent cx="{TEXT_WIDTH}" cy="{_CHART_HEIGHT}"/>'
            f'<wp:docPr id="{number}" name="Chart {number}" descr="{description}"/><a:graphic>'
            '<a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/chart">'
            f'<c:chart r:id="{CHART_LINK.format(number)}"/></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>'
        )
        self._body.append(_paragraph("Normal", drawing))

    def close(self) -> bytes:
        return word_file(self._title, self._footer, "".join(self._body), self._charts)


def _paragraph(style: str, runs: str, keep: bool = False) -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{"<w:keepNext/>" if keep else ""}</w:pPr>{runs}</w:p>'


@lru_cache(maxsize=4096)
def _run(text: str, is_bold: bool = False, points: float = TABLE_POINTS) -> str:
    """Return a run's markup. It has its paragraph's size, unless `points` is less than a table's usual one."""
    reopen = '<w:t xml:space="preserve">'
    text = with_unbroken_signs(with_unbroken_dates(xml_text(text)))
    markup = re.sub(r"[\r\n]+", f"</w:t><w:br/>{reopen}", escape(text))
    markup = ISO_DATE.sub(lambda date: date[0].replace("-", f"</w:t><w:noBreakHyphen/>{reopen}"), markup)
    size = f'<w:sz w:val="{round(2 * points)}"/><w:szCs w:val="{round(2 * points)}"/>'
    looks = "<w:b/>" * is_bold + size * (points < TABLE_POINTS)
    return f"<w:r>{looks and f'<w:rPr>{looks}</w:rPr>'}{reopen}{markup}</w:t></w:r>"
