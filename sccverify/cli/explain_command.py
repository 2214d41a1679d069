"""`sccverify explain`: the worked calculation of one item."""

from typing import Annotated

from typer import Argument, Option

from sccverify.cli.options import InputFiles, Scenarios
from sccverify.cli.terminal import say


def command(
    files: InputFiles,
    name: Annotated[str, Argument(metavar="EQUIPMENT", help="The name of the item.")],
    scenarios: Scenarios,
    language: Annotated[str, Option("--language", metavar="CODE", help="Of the text: en or ro.")] = "en",
) -> None:
    """Work out every check of one item, each in its worst scenario."""
    from sccverify import api
    from sccverify.report.explanation_text import explanation_text
    from sccverify.report.options import check_language

    check_language(language)
    study = files.load()
    explanation = api.explain(
        scenarios.altered(study), name, horizon=scenarios.horizon, regime=scenarios.regime
    )
    say(explanation_text(explanation, study.packs.kinds[explanation.kind].title, study.marginal_at, language))
