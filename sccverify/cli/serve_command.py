"""`sccverify serve`: the study, live, in a browser."""

import os
import sys
from contextlib import suppress
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from sccverify.cli.options import (
    CatalogPaths,
    ColumnsMap,
    EquipmentPaths,
    InputFiles,
    Measures,
    RulePaths,
    Scenarios,
)
from sccverify.cli.terminal import say
from sccverify.files.shipped import shipped_folder

_EXAMPLE = "station_400kv.yaml"


def command(
    study: Annotated[
        Path | None,
        Argument(
            metavar="[STUDY]", help="YAML, JSON, a workbook, or a folder of CSV files. Default: an example."
        ),
    ] = None,
    port: Annotated[int, Option("--port", min=0, max=65535, help="0 takes any free one.")] = 8909,
    host: Annotated[
        str, Option("--host", metavar="ADDRESS", help="Any other than this machine's loopback needs a token.")
    ] = "127.0.0.1",
    token: Annotated[
        str | None,
        Option("--token", envvar="SCCVERIFY_TOKEN", help="A secret that every request must bring."),
    ] = None,
    browser: Annotated[bool, Option(help="Open the page, if run from a terminal on a desktop.")] = True,
    rules: RulePaths = None,
    catalog: CatalogPaths = None,
    equipment: EquipmentPaths = None,
    columns: ColumnsMap = None,
    measures: Measures = None,
) -> None:
    """Open the study in a browser, which answers as you click. Ctrl+C stops it."""
    from sccverify.serve.guards import Access
    from sccverify.serve.server import Server
    from sccverify.serve.watching import Watcher

    access = Access(host, token)
    files = InputFiles(study or shipped_folder("examples") / _EXAMPLE, rules, catalog, equipment, columns)
    watcher = Watcher(lambda: Scenarios(measures=measures).altered(files.load()), files.paths)
    server = Server(watcher, access, port)
    say(f"Serving {study or 'the example ' + _EXAMPLE} at {server.url}")
    if token:
        say(f"In a browser, open {server.url}?token=TOKEN with your token. The traffic is not encrypted.")
    say("Ctrl+C stops it." if study else "For a study of your own: sccverify serve STUDY. Ctrl+C stops it.")
    if browser and _has_desktop():
        _open_page(server.url + (f"?token={token}" if token else ""))
    with suppress(KeyboardInterrupt):
        server.run()


def _has_desktop() -> bool:
    """Whether a graphical browser can open. A text browser would take over the terminal."""
    display = sys.platform in ("win32", "darwin") or {"DISPLAY", "WAYLAND_DISPLAY"} & os.environ.keys()
    return bool(display) and sys.stdout.isatty()


def _open_page(url: str) -> None:
    import webbrowser
    from threading import Thread

    Thread(target=webbrowser.open, args=(url,), daemon=True).start()
