"""The progress bar, as the kernel of a notebook sends it."""

import sys

import pytest

CELL = """
import time
from sage_gonality.runtime.progress import NOTEBOOK_SECONDS, Bar
bar = Bar(True)
bar.show("2 <= gon <= <b>9</b>")
time.sleep(NOTEBOOK_SECONDS)
bar.show(share=0.25)
bar.close()
"""


def test_the_bar_is_one_output_that_is_updated_and_cleared(monkeypatch):
    pytest.importorskip("ipykernel")
    manager = pytest.importorskip("jupyter_client").KernelManager()
    manager.kernel_spec.argv = [sys.executable, "-m", "ipykernel", "-f", "{connection_file}"]
    monkeypatch.delenv("TQDM_DISABLE", raising=False)
    manager.start_kernel()
    client, messages = manager.client(), []
    try:
        client.start_channels()
        client.wait_for_ready(timeout=120)
        reply = client.execute_interactive(CELL, output_hook=messages.append, timeout=120)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
    assert reply["content"]["status"] == "ok"
    shown = [message for message in messages if message["msg_type"].endswith("display_data")]
    assert [message["msg_type"] for message in shown].count("display_data") == 1
    assert len({message["content"]["transient"]["display_id"] for message in shown}) == 1
    first, *_, advanced, last = (message["content"]["data"]["text/html"] for message in shown)
    assert first.startswith("<progress>") and "&lt;b&gt;9" in first
    assert advanced.startswith('<progress value="0.250">') and last == ""
