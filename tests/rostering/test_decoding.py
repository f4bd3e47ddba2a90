import pytest

from rostering.decoding import decode
from rostering.errors import InputError
from rostering.tables import read_csv, write_csv

TEXTS = {
    "cp1252": ["Müller, Jürgen", "Zoë;Hélène;François", "Søren Ågård", "João;Conceição", "Núñez", "José;Søren;Zoë"],
    "cp1250": ["Łukasz Wiśniewski;Małgorzata", "Jiří Dvořák;Růžena Černá", "Győző Szűcs"],
    "cp1254": ["Ayşe Yılmaz;Çağla"],
    "cp1251": ["Иванова Мария;Д;Н\nПетров Сергей;Н;Д"],
    "cp949": ["이름,1일,2일\n김민지,D,휴"],
    "cp932": ["氏名,1日,2日\n山田 花子,休,夜"],
    "gb18030": ["姓名,1日,2日\n张伟,休,夜\n王芳,早,中"],
    "utf-16-le": ["Müller,D,N"],
    "utf-16-be": ["Müller,D,N"],
    "utf-16": ["山田,休"],
    "utf-8-sig": ["Müller"],
}


@pytest.mark.parametrize(("encoding", "text"), [(key, text) for key, texts in TEXTS.items() for text in texts])
def test_text_is_read_whatever_it_was_saved_in(encoding, text):
    assert decode(text.encode(encoding)) == text


@pytest.mark.parametrize(
    "text",
    [
        "a;b\n1,5;2,5",
        "sep=;\na;b\n1,5;2,5",
        "a\tb\n\n1,5\t2,5",
        'a, b\r\n"1,5", "2,5"\r\n,\r\n',
        "a\xa0;\u200bb\n1,5;2,5",
    ],
)
def test_the_separator_is_told_from_decimal_commas(text):
    assert [line.cells for line in read_csv(text.encode())] == [["a", "b"], ["1,5", "2,5"]]


def test_formulas_are_guarded_and_read_back():
    row = ["=1+1", "'=x", "-", "@a", "plain"]
    assert write_csv([row]).startswith(b"'=1+1,''=x,-,'@a,plain")
    assert read_csv(write_csv([row]))[0].cells == row


def test_a_picture_is_not_a_table():
    with pytest.raises(InputError, match="not a table"):
        read_csv(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\1\0")
