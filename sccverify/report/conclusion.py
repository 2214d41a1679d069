"""The conclusion in plain sentences, the same in every report."""

from collections import Counter
from collections.abc import Sequence

from sccverify.messages import Message
from sccverify.rows import Rows
from sccverify.verdict import WORST_FIRST


def verdict_counts(equipment: Rows) -> dict[str, int]:
    """The number of items with each verdict, worst first, including those with none."""
    counts = Counter(equipment.column("verdict"))
    return {verdict: counts[verdict] for verdict in WORST_FIRST}


def first_failing_horizon(equipment: Rows, horizons: Sequence[str]) -> str | None:
    failing = set(equipment.column("first_failing_horizon"))
    return next((horizon for horizon in horizons if horizon in failing), None)


def conclusion(verdict: str, equipment: Rows, horizons: Sequence[str], marginal_at: float) -> list[Message]:
    counts, total = verdict_counts(equipment), len(equipment)
    if not total:
        return [Message("No equipment is listed, so nothing has been verified.")]
    if verdict == "fail":
        horizon = first_failing_horizon(equipment, horizons) if len(horizons) > 1 else None
        when = [Message("The first failure is at the horizon “{horizon}”.", horizon=horizon)]
        return [_failure(counts["fail"], total), *(when if horizon else [])]
    if verdict == "not_verifiable":
        return [
            Message(
                "The equipment is not shown to be adequate: nothing fails, "
                "but the checks of {count} out of {total} items could not be completed.",
                count=counts["not_verifiable"],
                total=total,
            )
        ]
    holds = Message(
        "The listed equipment passes all its checks, at every horizon and in every regime studied."
    )
    return (
        [holds, _little_reserve(counts["marginal"], 100.0 * marginal_at)] if counts["marginal"] else [holds]
    )


def _failure(count: int, total: int) -> Message:
    if count == 1:
        return Message(
            "The equipment is not adequate: 1 item out of {total} fails at least one check.", total=total
        )
    return Message(
        "The equipment is not adequate: {count} items out of {total} fail at least one check.",
        count=count,
        total=total,
    )


def _little_reserve(count: int, limit: float) -> Message:
    if count == 1:
        return Message("One item has little reserve: its utilisation is above {limit}\u00a0%.", limit=limit)
    return Message(
        "{count} items have little reserve: their utilisation is above {limit}\u00a0%.",
        count=count,
        limit=limit,
    )
