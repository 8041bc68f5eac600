"""The binzoa command that the wheel installs."""

import os
import signal
import subprocess
import sys

from ._errors import Error
from ._program import find_program


def _main() -> None:
    try:
        program = find_program()
    except Error as error:
        sys.exit(f"binzoa: {error}")
    if sys.platform == "win32":  # where exec would return to the prompt at once
        child = subprocess.Popen([program, *sys.argv[1:]])
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # the program gets Ctrl-C too, and stops
        sys.exit(child.wait())
    os.execv(program, [program, *sys.argv[1:]])


if __name__ == "__main__":
    _main()
