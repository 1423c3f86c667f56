"""The statements are found in the subjects on first use, and come in the order of the table of contents."""

import pickle
import subprocess
import sys
from pathlib import Path

import pytest

import pmcore.subjects
from pmcore.subjects import contents
from pmcore.theorems import verification

ROOT = Path(pmcore.__file__).parents[1]

NEW_STATEMENT = """
from pmcore.theorems.checks import Instance, Statement

STATEMENTS = (Statement("{name}", "A label", "derived", "A text.", (Instance("a sum", lambda: 1 + 1, 2),)),)
"""


def in_fresh_process(code: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, encoding="utf-8")


def with_new_subject(folder: Path, statement_name: str, code: str) -> subprocess.CompletedProcess[str]:
    """Run code in a process that has one more subject, which declares one statement."""
    subject = folder / "a_new_subject"
    subject.mkdir()
    (subject / "__init__.py").write_text("")
    (subject / "statements.py").write_text(NEW_STATEMENT.format(name=statement_name))
    return in_fresh_process(f"import pmcore.subjects\npmcore.subjects.__path__.append({str(folder)!r})\n{code}")


def test_the_table_of_contents_gives_the_order() -> None:
    listed = [*contents.AROUND_THE_PAPER, *contents.TOPICS, *contents.OPEN_QUESTIONS]
    names = [statement.name for statement in verification.statements()]
    unlisted = names[len(listed) :]
    assert names[: len(listed)] == listed
    assert [statement.name for statement in verification.topic_statements()] == [*contents.TOPICS, *unlisted]
    assert tuple(erratum.name for erratum in verification.errata())[: len(contents.ERRATA)] == contents.ERRATA
    titles = tuple(named.title for named in verification.named_classes())
    assert titles[: len(contents.NAMED_CLASSES)] == contents.NAMED_CLASSES


@pytest.mark.parametrize(("order", "message"), [(["narayana", "narayana"], "twice"), (["naryana"], "no subject")])
def test_a_slip_in_the_table_of_contents_is_an_error(
    monkeypatch: pytest.MonkeyPatch, order: list[str], message: str
) -> None:
    monkeypatch.setattr(contents, "ERRATA", order)
    with pytest.raises(ValueError, match=message):
        verification.errata()


def test_a_new_subject_needs_no_entry(tmp_path: Path) -> None:
    code = """
from pmcore.theorems import verification
new = verification.find_statement("new-claim")
listed_last = verification.find_statement("diagonals-and-stacks")
assert verification.statements().index(new) > verification.statements().index(listed_last)
assert new in verification.topic_statements()
print(pmcore.verify("new-claim")[0])
"""
    process = with_new_subject(tmp_path, "new-claim", code)
    assert process.stdout == "recomputed\n", process.stderr


def test_a_repeated_name_is_an_error(tmp_path: Path) -> None:
    process = with_new_subject(tmp_path, "theorem-3", "pmcore.verify('theorem-3', 1)")
    assert "ValueError" in process.stderr
    assert "STATEMENTS repeats the name" in process.stderr


def test_a_statement_unpickles_in_a_fresh_process() -> None:
    statement = verification.find_statement("theorem-3")
    pickled = pickle.dumps(statement)
    assert pickle.loads(pickled) is statement
    process = in_fresh_process(f"import pickle; print(pickle.loads({pickled!r}).label)")
    assert process.stdout == "Theorem 3\n", process.stderr


def test_counting_loads_no_statement() -> None:
    code = """
import sys, pmcore
pmcore.count("ascent-sequence", 5, "avoids(101)")
words = {"theorems", "statements", "definitions", "contents"}
print([name for name in sys.modules if name.startswith("pmcore") and words.intersection(name.split("."))])
"""
    process = in_fresh_process(code)
    assert process.stdout == "[]\n", process.stderr


def test_threads_that_ask_first_all_get_the_same_statements() -> None:
    code = """
import sys
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier
from pmcore.theorems import verification

sys.setswitchinterval(1e-5)
barrier = Barrier(4)

def identities(thread):
    barrier.wait()
    return tuple(map(id, verification.statements()))

with ThreadPoolExecutor(4) as pool:
    (answer,) = set(pool.map(identities, range(4)))
print(len(answer))
"""
    process = in_fresh_process(code)
    assert process.stdout == f"{len(verification.statements())}\n", process.stderr
