import io

import pytest

from pmcore.cli.main import main


@pytest.fixture
def run(capsys, monkeypatch):
    """A command's status, output and messages, without the cost of a new process."""

    def command(*words, given=b""):
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(given)))
        return (main(list(map(str, words))), *capsys.readouterr())

    return command
