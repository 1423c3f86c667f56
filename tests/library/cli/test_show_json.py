"""The JSON that `pmcore show` writes."""

import json

from pmcore.cli.main import main


def test_show_writes_json_that_python_would(capsys):
    main(["show", "inversion-table", "0013", "--format", "json"])
    written = capsys.readouterr().out.strip()
    assert json.dumps(json.loads(written), ensure_ascii=False) == written
