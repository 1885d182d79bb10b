"""The old home of ``metric.solver``."""

from .metric.solver import (
    MAX_EDGES,
    MetricSolver,
    metric_gonality,
    most_parallel_edges,
    require_few_edges,
)

__all__ = [
    "MAX_EDGES",
    "MetricSolver",
    "metric_gonality",
    "most_parallel_edges",
    "require_few_edges",
]
