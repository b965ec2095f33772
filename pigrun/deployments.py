"""The entry points of deployments. Importing this prepares a process that runs nothing but pigrun, such as a worker."""

import os

from pigrun.layers import own_layers
from pigrun.memory import tune_memory
from pigrun.server.connection import NO_TELEMETRY

tune_memory()
os.environ.update(NO_TELEMETRY)
(_layers := own_layers()).__enter__()

from flows.line import assess_line  # noqa: E402
from flows.network import assess_network, sweep  # noqa: E402

__all__ = ["assess_line", "assess_network", "sweep"]
