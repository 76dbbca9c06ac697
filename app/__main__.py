"""What `verifem` and `python -m verifem` start."""

import gc


def start() -> int:
    # Loading makes many objects and no garbage. Searching them took a tenth of a short run.
    gc.set_threshold(100_000)
    from verifem.cli import main

    status = main()
    gc.freeze()
    return status


if __name__ == "__main__":
    raise SystemExit(start())
