import pytest

from antichains import InputError, as_family, parse_family, read_family
from antichains.reading.text import decode

FAMILY = as_family(["011", "100", "110"])


@pytest.mark.parametrize(
    "text",
    [
        "011\n100\n110\n",
        "\ufeff011\r\n\r\n  100 \r\n110",
        "011\r100\r110\r011\r",
        "# a family\n011\n100\n110",
        "My family\n\ntuple\n011\n100\n110",
        '"011"\n\'100\n="110"\n',
        "0 1 1\n1 0 0\n1 1 0",
        "a,b,c\n0,1,1\n1,0,0\n,,\n1,1,0",
        "id;tuple;\n1;011;\n2;100;\n3;110;",
        "sep=;\nname;bits\nx, y, z;011\nb;100\nc;110",
    ],
)
def test_forms_of_a_family(text):
    assert parse_family(text) == FAMILY


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("hello\nworld", "no tuple"),
        ("01x\n100", "line 1: '01x'"),
        ("011\nabc\n", "line 2: 'abc'"),
        ("011\n10\n", "line 2: this tuple has length 2"),
        ("a,b\n01,10\n11,00", "--column"),
    ],
)
def test_faulty_families(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_family(text)


def test_a_column_by_heading_or_number():
    assert parse_family("a,b\n01,10", "B") == parse_family("a,b\n01,10", "2") == as_family(["10"])


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings(encoding):
    assert decode("café\n011\n".encode(encoding)).lstrip("\ufeff") == "café\n011\n"


def test_a_named_encoding():
    assert decode("вес".encode("cp1251"), "cp1251") == "вес"
    with pytest.raises(InputError, match="not a known text encoding"):
        decode(b"1", "nonsense")


def test_unreadable_files(tmp_path):
    (tmp_path / "binary").write_bytes(bytes(range(256)))
    (tmp_path / "book.xlsx").write_bytes(b"PK\x03\x04rest")
    for name, cause in (("binary", "binary file"), ("book.xlsx", "as CSV"), ("none", "cannot be")):
        with pytest.raises(InputError, match=f"{name}: .*{cause}"):
            read_family(tmp_path / name)
