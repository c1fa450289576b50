"""Tables as xlsx, in which text stays text.

Every correction makes it again, and XlsxWriter took longer over it than all the pages that change.
"""

import io
import re
import zipfile
from collections.abc import Sequence
from functools import cache

from ..escaping import escaped
from ..tables.columns import Value

_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
_RELATIONS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_TYPES = "application/vnd.openxmlformats"
_FONT = '<sz val="11"/><name val="Calibri"/>'
_STYLES = (
    f'<styleSheet {_MAIN}><fonts count="2"><font>{_FONT}</font><font><b/>{_FONT}</font></fonts>'
    '<fills count="2"><fill><patternFill patternType="none"/></fill>'
    '<fill><patternFill patternType="gray125"/></fill></fills>'
    '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>'
    '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>'
    '<cellXfs count="2"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>'
    '<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/></cellXfs>'
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>'
)
_FROZEN_HEADINGS = (
    '<sheetViews><sheetView workbookViewId="0">'
    '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>'
)
_LONGEST_TEXT, _WIDEST_COLUMN = 32767, 40
# What XML cannot hold goes as _xHHHH_, and so does the start of a text that looks like that.
_UNWRITABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def _letters(column: int) -> str:
    return (_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def _text_cell(text: str) -> str:
    safe = _UNWRITABLE.sub(lambda found: f"_x{ord(found[0]):04X}_", text[:_LONGEST_TEXT])
    return f' t="inlineStr"><is><t xml:space="preserve">{escaped(safe)}</t></is></c>'


def _worksheet(rows: Sequence[Sequence[Value]]) -> str:
    columns = "".join(
        f'<col min="{at}" max="{at}" customWidth="1" '
        f'width="{min(3 + max(len(str(cell or "")) for cell in cells), _WIDEST_COLUMN)}"/>'
        for at, cells in enumerate(zip(*rows[:200], strict=True), 1)
    )
    letters, text_cell, lines = [_letters(at) for at in range(len(rows[0]))], cache(_text_cell), []
    for number, row in enumerate(rows, 1):
        after_letter = '1" s="1"' if number == 1 else f'{number}"'
        cells = [
            f'<c r="{letter}{after_letter}{text_cell(cell)}'
            if isinstance(cell, str)
            else f'<c r="{letter}{after_letter}><v>{cell}</v></c>'
            for letter, cell in zip(letters, row, strict=True)
            if cell is not None
        ]
        lines.append(f'<row r="{number}">{"".join(cells)}</row>')
    data = f"<cols>{columns}</cols><sheetData>{''.join(lines)}</sheetData>"
    return f"<worksheet {_MAIN}>{_FROZEN_HEADINGS}{data}</worksheet>"


def _relations(*targets: tuple[str, str]) -> str:
    listed = "".join(
        f'<Relationship Id="rId{at}" Type="{_RELATIONS}/{kind}" Target="{target}"/>'
        for at, (kind, target) in enumerate(targets, 1)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{listed}</Relationships>'


def as_workbook(sheets: dict[str, list[list[Value]]]) -> bytes:
    """Each sheet's first row holds its headings."""
    inner = [("worksheet", f"worksheets/sheet{at}.xml") for at in range(1, len(sheets) + 1)]
    inner.append(("styles", "styles.xml"))
    types = "".join(
        f'<Override PartName="/xl/{name}" ContentType="{_TYPES}-officedocument.spreadsheetml.{kind}+xml"/>'
        for kind, name in (("sheet.main", "workbook.xml"), *inner)
    )
    tabs = "".join(
        f'<sheet name="{escaped(name)}" sheetId="{at}" r:id="rId{at}"/>' for at, name in enumerate(sheets, 1)
    )
    contents = [*map(_worksheet, sheets.values()), _STYLES]
    parts = {
        "[Content_Types].xml": f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
        f'<Default Extension="rels" ContentType="{_TYPES}-package.relationships+xml"/>'
        f'<Default Extension="xml" ContentType="application/xml"/>{types}</Types>',
        "_rels/.rels": _relations(("officeDocument", "xl/workbook.xml")),
        "xl/_rels/workbook.xml.rels": _relations(*inner),
        "xl/workbook.xml": f'<workbook {_MAIN} xmlns:r="{_RELATIONS}">'
        f"<bookViews><workbookView/></bookViews><sheets>{tabs}</sheets></workbook>",
        **{f"xl/{name}": text for (_, name), text in zip(inner, contents, strict=True)},
    }
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, text in parts.items():
            # A ZipInfo has a fixed date, so that the same results give the same bytes.
            document = f'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n{text}'
            archive.writestr(zipfile.ZipInfo(name), document, zipfile.ZIP_DEFLATED, compresslevel=2)
    return data.getvalue()
