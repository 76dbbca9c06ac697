"""What `verifem` and `python -m verifem` start."""

import gc
import os


def start() -> int:
    # Loading makes many objects and no garbage. Searching them took a tenth of a short run.
    gc.set_threshold(100_000)
    # Its idle threads spin, and took a tenth of a study's time. Children inherit this.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from verifem.cli import main

    status = main()
    gc.freeze()
    return status


if __name__ == "__main__":
    raise SystemExit(start())
