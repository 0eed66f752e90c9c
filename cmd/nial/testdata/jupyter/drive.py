"""Drives both kernels with Jupyter's own client, and saves the notebook as each runs it: drive.py NOTEBOOK."""

import signal
import sys

import nbformat
from jupyter_client.manager import start_new_kernel
from nbclient import NotebookClient


def run(code, on_output=lambda: None, **options):
    """Returns the status of a cell, and the text of its outputs."""
    texts = []

    def take(message):
        content = message["content"]
        if text := content.get("text") or content.get("evalue") or content.get("data", {}).get("text/plain"):
            texts.append(text)
            on_output()

    reply = client.execute_interactive(code, output_hook=take, timeout=30, **options)
    return [reply["content"]["status"], *texts]


def expect(got, want):
    if got != want:
        sys.exit(f"{name}: got {got!r}, want {want!r}")


def once(action):
    pending = [action]
    return lambda: pending and pending.pop()()


for name, model in ("nial", "V6"), ("nial4", "V4"):
    manager, client = start_new_kernel(kernel_name=name)
    try:
        expect(run("Kept := Atversion"), ["ok", model])
        expect(run("1\n\n 2 )")[2][:10], "In[2]:3:4:")
        expect(client.complete("'😀' kep", reply=True)["content"]["matches"], ["Kept"])
        expect(client.inspect("mix", reply=True)["content"]["found"], True)
        expect(run("reverse readscreen ''", allow_stdin=True, stdin_hook=lambda _: client.input("éa")), ["ok", "aé"])
        for interrupt in manager.interrupt_kernel, lambda: manager.signal_kernel(signal.SIGINT):
            expect(run("write 1; WHILE l DO 1 ENDWHILE", once(interrupt))[2][-11:], "interrupted")
        expect(run("Kept"), ["ok", model])
        expect(client.hb_channel.is_beating(), True)
        manager.restart_kernel()
        client.wait_for_ready(timeout=30)
        expect(run("Kept")[0], "error")
    finally:
        process = manager.provisioner.process
        client.stop_channels()
        manager.shutdown_kernel()
    expect(process.returncode, 0)

    notebook = nbformat.read(sys.argv[1], as_version=4)
    NotebookClient(notebook, kernel_name=name, timeout=30, record_timing=False).execute()
    nbformat.validate(notebook)
    nbformat.write(notebook, name + ".ipynb")
