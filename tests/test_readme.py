"""The README's example prints what it says, and its links lead somewhere."""

import re

from product import CHAPTERS, ROOT

README = (ROOT / "README.md").read_text(encoding="utf-8")


def test_the_example_prints_its_last_comment(capsys):
    example = re.search(r"```python\n(.*?)```", README, re.DOTALL)[1]
    exec(example, {})
    assert capsys.readouterr().out == example.rpartition("# ")[2]


def test_links_exist_and_reach_every_chapter():
    links = set(re.findall(r"\]\((?!http)([^)#]+)", README))
    assert [link for link in links if not (ROOT / link).exists()] == []
    assert {f"notebooks/{chapter}.ipynb" for chapter in CHAPTERS} <= links
