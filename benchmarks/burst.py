"""Modified B31G against the pipeline-integrity package."""

import time
from types import SimpleNamespace

import numpy as np
from pipeline_integrity.method.asme.b31g_2012 import Context
from pipeline_integrity.pipe import Pipe

from engine.burst import burst_pressure
from engine.simulate import simulate_line

ANOMALIES, PEER_ANOMALIES = 1_000_000, 20_000


def main() -> None:
    line = simulate_line(1e6, ANOMALIES, new_share=0)
    sizes = {"depth_mm": line.depth_mm, "length_mm": line.length_mm}
    seconds = []
    for _ in range(5):
        started = time.perf_counter()
        ours = burst_pressure("modified_b31g", diameter_mm=609.6, wall_mm=line.wall_mm, strength_mpa=414, **sizes)
        seconds.append((time.perf_counter() - started) / ANOMALIES)

    steel = SimpleNamespace(smys=414, smts=517)  # its wheel lacks its Material class
    pipe = Pipe(12_000, 609.6, line.wall_mm, steel, 7)
    sample = list(zip(line.length_mm[:PEER_ANOMALIES].tolist(), line.depth_mm.tolist(), strict=False))
    started = time.perf_counter()
    theirs = [Context(pipe.add_metal_loss(0, length, 0, 10, depth)).get_press_fail(True) for length, depth in sample]
    peer, each = (time.perf_counter() - started) / PEER_ANOMALIES, np.median(seconds)
    ratio = ours[:PEER_ANOMALIES] / theirs
    print(
        f"pipeline-integrity {1e6 * peer:.1f} us for each anomaly; pigrun {1e9 * each:.0f} ns: {peer / each:,.0f} times"
    )
    print(f"pigrun over the peer: {ratio.min():.4f} to {ratio.max():.4f}, from its flow stress of 1.1 SMYS")


if __name__ == "__main__":
    main()
