"""Saving never leaves a user's file half written."""

import errno
import os
import subprocess
import sys

import pytest

from steentoets_core.model.messages import SteentoetsError
from workbook_template.files.disk import write_atomically


@pytest.fixture
def existing(tmp_path):
    path = tmp_path / "dijk.xlsx"
    path.write_bytes(b"oud")
    return path


def test_a_full_disk_leaves_the_file_whole_and_no_draft(existing, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(SteentoetsError, match="de schijf is vol"):
        write_atomically(existing, b"nieuw")
    assert (existing.read_bytes(), list(existing.parent.iterdir())) == (b"oud", [existing])


def test_a_kill_in_mid_write_leaves_the_file_whole(existing):
    script = (
        "import os, pathlib, sys\n"
        "from workbook_template.files.disk import write_atomically\n"
        "os.fsync = lambda descriptor: os._exit(9)\n"
        "write_atomically(pathlib.Path(sys.argv[1]), b'nieuw')"
    )
    assert subprocess.run([sys.executable, "-c", script, existing], check=False).returncode == 9
    assert existing.read_bytes() == b"oud"


def test_a_read_only_file_is_not_replaced(existing):
    existing.chmod(0o444)
    with pytest.raises(SteentoetsError, match="alleen-lezen"):
        write_atomically(existing, b"nieuw")


@pytest.mark.skipif(os.name == "nt", reason="links and modes")
def test_keeps_a_link_and_the_mode(existing):
    existing.chmod(0o640)
    link = existing.with_name("koppeling.xlsx")
    link.symlink_to(existing)
    write_atomically(link, b"nieuw")
    assert link.is_symlink()
    assert (existing.read_bytes(), existing.stat().st_mode & 0o777) == (b"nieuw", 0o640)
