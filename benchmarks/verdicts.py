"""Time whole commands beside the first release, on that release's own case files, with no cache.

That release and the last commit are installed alike, into folders of their own, and take turns.
"""

import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

RELEASE = "09d64ed"
MOST_GIGABYTES = 1.5
PROJECT = Path(__file__).resolve().parents[1]
# Each command's cases and flags, how often it is run, and how many times faster it should be.
COMMANDS = {
    "one fit, by hand only": ("clock/pinion-fit.toml", ["--hand-only"], 7, 2.0),
    "the clock study": ("clock/*.toml", [], 3, 2.5),
    "all 26 cases": ("*/*.toml", [], 3, 2.0),
}


def unpack(commit: str, folder: Path) -> None:
    archive = folder.with_suffix(".zip")
    subprocess.run(["git", "archive", "--output", archive, commit], cwd=PROJECT, check=True)
    shutil.unpack_archive(archive, folder)


def install(source: Path) -> Path:
    target = source.with_suffix(".installed")
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    options = ["--no-deps", "--no-build-isolation", "--target", str(target)]
    subprocess.run([*pip, *options, str(source)], check=True, capture_output=True)
    return target


def run(installed: Path, arguments: list[str]) -> tuple[float, float]:
    """The seconds from the start of Python to the report, and the largest process's gigabytes."""
    command = [sys.executable, "-P", "-m", "verifem", "run", "--no-cache", *arguments]
    environment, start = os.environ | {"PYTHONPATH": str(installed)}, time.perf_counter()
    with subprocess.Popen(
        command, cwd=installed.parent, env=environment, stdout=subprocess.DEVNULL
    ) as child:
        _, status, usage = os.wait4(child.pid, 0)
    if status:
        raise SystemExit(f"{installed.stem} could not run its cases")
    return time.perf_counter() - start, usage.ru_maxrss / 2**20


def compare(name: str, studies: Path, versions: list[Path]) -> bool:
    pattern, flags, repeats, target = COMMANDS[name]
    arguments = [*map(str, sorted(studies.glob(pattern))), *flags]
    runs = [[run(version, arguments) for version in versions] for _ in range(repeats)]
    (before, had), (now, has) = (
        map(statistics.median, zip(*each, strict=True)) for each in zip(*runs, strict=True)
    )
    print(f"{name}: {now:.2f} s and {has:.2f} GB; at {RELEASE}, {before:.2f} s and {had:.2f} GB")
    print(f"  {before / now:.2f} times as fast (target {target}, in {MOST_GIGABYTES} GB)")
    return before / now >= target and has <= MOST_GIGABYTES


def main(chosen: list[str]) -> int:
    """Words on the command line choose among the commands."""
    with tempfile.TemporaryDirectory() as folder:
        release, today = Path(folder, "release"), Path(folder, "today")
        unpack(RELEASE, release)
        unpack("HEAD", today)
        versions = [install(release), install(today)]
        names = [name for name in COMMANDS if not chosen or any(word in name for word in chosen)]
        met = [compare(name, release / "cases/studies", versions) for name in names]
    return 0 if all(met) else 1


if __name__ == "__main__":
    raise SystemExit(main(sys.argv[1:]))
