"""Reading prose in the encodings and wrappings in which it is found."""

import pytest

from motiflib import MotiflibError, wan

PROSE = "“It’s the café—of course,” she said.\n\nThe end of the project was near.\n"
LICENCE = "You may copy it under the terms of the licence.\n"
CREDIT = "\n\nProduced by the volunteers of\nthe proofreading team\n\n\n"
WRAPPED = {
    "new": f"{LICENCE}*** START OF THE PROJECT GUTENBERG EBOOK A ***\n{PROSE}\n"
    f"*** END OF THE PROJECT GUTENBERG EBOOK A ***\n{LICENCE}",
    "credit": f"{LICENCE}*** START OF THIS PROJECT GUTENBERG EBOOK A ***{CREDIT}{PROSE}\n"
    f"End of Project Gutenberg's A, by B\n\n*** END OF THIS PROJECT GUTENBERG EBOOK A ***\n",
    "long title": f"***START OF THE PROJECT GUTENBERG EBOOK THE LIFE\nOF THE KING***\n{PROSE}"
    "***END OF THE PROJECT GUTENBERG EBOOK THE LIFE\nOF THE KING***\n",
    "old": f"***START**THE SMALL PRINT!**FOR PUBLIC DOMAIN ETEXTS**START***\n{LICENCE}"
    f"*END*THE SMALL PRINT! FOR PUBLIC DOMAIN ETEXTS*Ver.04.29.93*END*\n{PROSE}"
    f"End of the Project Gutenberg Etext of A\n{LICENCE}",
    "small print last": f"*** START OF THE PROJECT GUTENBERG EBOOK, A ***\n{PROSE}"
    f"*** END OF THE PROJECT GUTENBERG EBOOK, A ***\n*END THE SMALL PRINT! FOR ALL*END*\n{LICENCE}",
}


@pytest.fixture
def read(tmp_path):
    def write_and_read(raw, **options):
        (tmp_path / "book.txt").write_bytes(raw)
        return wan.read_text(tmp_path / "book.txt", **options)

    return write_and_read


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]
)
def test_encodings(read, encoding, line_end):
    assert read(WRAPPED["credit"].replace("\n", line_end).encode(encoding)) == PROSE


def test_latin_1_and_a_named_code_page(read):
    assert read("à côté".encode("latin-1")) == "à côté"
    assert read("и в".encode("cp1251"), encoding="cp1251") == "и в"


@pytest.mark.parametrize("style", WRAPPED)
def test_wrappings(read, style):
    assert read(WRAPPED[style].encode()) == PROSE


def test_a_text_without_wrapping_keeps_its_first_paragraph(read):
    assert read((CREDIT + PROSE).encode()) == CREDIT + PROSE


@pytest.mark.parametrize(
    "raw", [b"%PDF-1.7", b"PK\x03\x04", b"{\\rtf1 the}", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" * 9]
)
def test_other_kinds_of_file_are_refused_by_name(read, raw):
    with pytest.raises(MotiflibError, match=r"book\.txt"):
        read(raw)


def test_missing_files_and_unknown_encodings(read, tmp_path):
    with pytest.raises(MotiflibError, match="absent"):
        wan.read_text(tmp_path / "absent")
    with pytest.raises(MotiflibError, match="klingon"):
        read(b"the", encoding="klingon")


def test_a_corpus(tmp_path):
    with pytest.raises(MotiflibError, match="no subfolders"):
        wan.read_corpus(tmp_path)
    for name in ["B/2.txt", "B/early/1", "A/x.md", "A/.DS_Store", ".git/HEAD", "unknown.txt"]:
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(name)
    corpus = wan.read_corpus(tmp_path)
    assert list(corpus.items()) == [
        ("A", {"x.md": "A/x.md"}),
        ("B", {"2.txt": "B/2.txt", "early/1": "B/early/1"}),
    ]
    (tmp_path / "C").mkdir()
    with pytest.raises(MotiflibError, match="C holds no texts"):
        wan.read_corpus(tmp_path)
