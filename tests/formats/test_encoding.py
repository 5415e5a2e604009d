# ruff: noqa: RUF001
import codecs

import pytest

from tctp_bridge.formats.encoding import decode, encode
from tctp_bridge.model.errors import InputError

NAMES = [
    ("cp1252", "Béton armé", "Étanchéité", "Façade côté rue"),
    ("cp1252", "Gerüst", "Außenwände", "Türöffnungen"),
    ("cp1252", "Cimentación", "Albañilería", "Tuberías"),
    ("cp1252", "Fundações", "Escavação", "Instalações elétricas"),
    ("cp1250", "Ściany działowe", "Ławy", "Więźba dachowa"),
    ("cp1250", "Střecha", "Zemní práce", "Vnitřní příčky"),
    ("cp1250", "Tetőszerkezet", "Fűtés", "Belső vakolás"),
    ("cp1251", "Кровля", "Фундамент", "Кладка стен"),
    ("cp1251", "Покрівля", "Земляні роботи", "Вікна"),
    ("cp1253", "Σκυρόδεμα", "Εκσκαφές", "Στέγη"),
    ("cp1254", "Kazı işleri", "Çatı", "Doğramalar"),
    ("cp1255", "יסודות", "עבודות עפר", "בניית קירות"),
    ("cp1256", "أعمال الحفر", "الخرسانة", "السقف"),
    ("cp1257", "Pamatų įrengimas", "Žemės darbai", "Sienų mūras"),
    ("cp874", "งานฐานราก", "งานหลังคา", "ทาสี"),
    ("cp932", "基礎工事", "コンクリート打設", "屋根"),
    ("cp936", "基础工程", "混凝土浇筑", "屋面"),
    ("cp949", "기초 공사", "콘크리트 타설", "지붕"),
    ("cp950", "基礎工程", "混凝土澆置", "屋頂"),
]


def table(*names):
    return "activity,name,duration\r\n" + "".join(f"{row},{name},5\r\n" for row, name in enumerate(names))


def read(content, encoding=None):
    warnings = []
    return decode(content, "modes.csv", encoding, warnings), warnings


@pytest.mark.parametrize("row", NAMES, ids=lambda row: row[0])
def test_three_names_tell_the_code_page(row):
    page, *names = row
    assert read(table(*names).encode(page))[0] == table(*names)


@pytest.mark.parametrize("row", NAMES, ids=lambda row: row[0])
def test_one_name_is_read_rightly_or_with_a_warning(row):
    page, *names = row
    for name in names:
        text, warnings = read(table(name).encode(page))
        assert text == table(name) or "--encoding" in warnings[0]


@pytest.mark.parametrize("row", NAMES, ids=lambda row: row[0])
def test_text_is_written_in_its_own_code_page(row):
    page, *names = row
    assert encode(table(*names)) == (table(*names).encode(page), page)


def test_mixed_scripts_are_written_as_utf8():
    assert encode("Кровля 屋根 סגר") == ("Кровля 屋根 סגר".encode(), "utf-8")


def test_currency_signs_are_not_taken_for_letters():
    text = "%R\t£\tGBP\r\n%R\t¥\tJPY\r\n%R\t€\tEUR\r\n%R\tm²\r\n"
    assert read(text.encode("cp1252")) == (text, [])


@pytest.mark.parametrize("encoding", [None, "cp936"])
def test_chinese_windows_has_a_euro_sign(encoding):
    content = "基础工程\t混凝土浇筑\t".encode("cp936") + b"\x80\tEUR"
    assert read(content, encoding) == ("基础工程\t混凝土浇筑\t€\tEUR", [])


def test_a_doubtful_guess_shows_both_readings():
    text, [warning] = read(table("Ploča").encode("cp1250"))
    assert text in (table("Ploča"), table("Ploèa"))
    assert all(part in warning for part in ("modes.csv", "Ploča", "Ploèa", "--encoding"))


@pytest.mark.parametrize("codec", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode_needs_no_guess(codec):
    text = table("Кровля", "屋根一", "Façade")
    assert read(text.encode(codec)) == (text, [])


def test_the_named_encoding_beats_the_guess_but_not_a_mark():
    assert read("Кровля".encode("cp1251"), "cp1252") == ("Êðîâëÿ", [])
    assert read(codecs.BOM_UTF8 + "Кровля".encode(), "cp1252") == ("Кровля", [])


def test_one_bad_byte_does_not_garble_utf8():
    text, [warning] = read(table("Кровля", "Фундамент").encode() + b"2,x\xff,5")
    assert text == table("Кровля", "Фундамент") + "2,x\ufffd,5"
    assert "line 4" in warning


@pytest.mark.parametrize(("encoding", "message"), [("klingon", "'klingon' is unknown"), ("utf-8", "line 2")])
def test_a_wrong_encoding_is_refused(encoding, message):
    with pytest.raises(InputError, match=message):
        read(table("Façade").encode("cp1252"), encoding)
