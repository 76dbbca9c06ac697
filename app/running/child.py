"""What a worker's child runs. Run as a script itself, `worker` would pickle under another name."""

import gc

if __name__ == "__main__":
    gc.disable()  # Loading makes many objects and no garbage.
    from verifem.running.worker import serve

    gc.freeze()
    gc.enable()
    serve()
