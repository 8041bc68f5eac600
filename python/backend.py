"""The build backend that pip calls. It needs Go and no Python package, so it works without a package index."""

from __future__ import annotations

import os
import platform
import shutil
import subprocess
import sys

# The program is built for the interpreter, which may not be what Go runs on, as under Rosetta.
_SYSTEMS = {"win32": "windows"}
_MACHINES = {"x86_64": "amd64", "aarch64": "arm64"}


class UnsupportedOperation(Exception):
    """Tells a build frontend that this backend cannot make a source distribution."""


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    go = shutil.which("go")
    if go is None:
        sys.exit("Building binzoa needs Go on the PATH (https://go.dev/dl/). Its wheels need only NumPy.")
    machine = platform.machine().lower()
    target = f"{_SYSTEMS.get(sys.platform, sys.platform)}/{_MACHINES.get(machine, machine)}"
    arguments = [go, "run", "./tools/tasks", "wheel", target, os.path.abspath(wheel_directory)]
    built = subprocess.run(arguments, stdout=subprocess.PIPE, text=True)
    if built.returncode != 0:
        sys.exit("binzoa could not be built: see above.")
    return built.stdout.split()[-1]


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    raise UnsupportedOperation("binzoa's source is its git repository: build a wheel from that")
