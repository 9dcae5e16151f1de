"""Finding the rbm binary and running one command."""

from __future__ import annotations

import importlib.util
import os
import re
import shutil
import subprocess
import sys
import warnings
from dataclasses import dataclass
from typing import Callable, Sequence, TypeVar

from ._errors import Error, Forfeit, Notice

_T = TypeVar("_T")

_INSTALL = (
    "Run `go install ./cmd/rbm` in a clone of rbm, or unpack a release archive. "
    "Then put the program's folder (for Go, ~/go/bin) on PATH, or set RBM_BINARY to the program."
)
_SECONDS_TO_STOP = 5
# Progress and confirmations. Any other line is passed on, so that a new notice is not lost.
_ROUTINE = re.compile(
    r"\d+ of \d+ games?[ ,].*|sequence \d+, k = \d+, [\d.]+s.*|resuming: .*|wrote .*"
    r"|.*: \d+ sequences?, \d+ items?, \d+ colors? \(.*\)|.*: costs of \d+ colors? \(.*\)|costs: .*"
)
_FORFEITED = re.compile(r"^rbm: \d+ games? forfeited\Z", re.MULTILINE)


@dataclass(frozen=True)
class Reply:
    """What a command that gave results printed."""

    stdout: str
    messages: str
    forfeited: bool

    def deliver(self, results: _T) -> _T:
        """Return the results, or raise them with a forfeit. Warnings point at the caller of this method's caller."""
        if self.forfeited:
            forfeit = Forfeit(f"{self.messages}\nThe results of all games are in this exception's .results")
            forfeit.results = results
            raise forfeit
        for line in self.messages.splitlines():
            warnings.warn(line, Notice, stacklevel=3)
        return results


def call(arguments: Sequence[str], stdin: bytes = b"", reword: Callable[[str], str] = str) -> Reply:
    """Run rbm, and raise Error unless it gives results. reword edits what it says on standard error."""
    binary = _find()
    pipe, environment = subprocess.PIPE, _environment(arguments)
    try:
        child = subprocess.Popen([binary, *arguments], stdin=pipe, stdout=pipe, stderr=pipe, env=environment)
    except OSError as error:
        raise Error(f"cannot start {binary}: {error.strerror}. {_INSTALL}") from None
    with child:
        try:
            stdout, stderr = child.communicate(stdin)
        except BaseException:
            _stop(child)
            raise
    lines = stderr.decode("utf-8", "replace").splitlines()
    messages = reword("\n".join(line for line in lines if not _ROUTINE.fullmatch(line))).strip()
    forfeited = child.returncode == 1 and bool(_FORFEITED.search(messages))
    if child.returncode < 0:
        raise Error(f"{binary} was killed by signal {-child.returncode}\n{messages}".strip())
    if child.returncode != 0 and not forfeited:
        raise Error(messages.removeprefix("rbm: ") or f"{binary} exited with code {child.returncode}")
    return Reply(stdout.decode("utf-8", "replace"), messages, forfeited)


def _find() -> str:
    chosen = os.environ.get("RBM_BINARY")
    found = shutil.which(os.path.expanduser(chosen or "rbm"))  # which passes over folders
    if found:
        return found
    if not chosen:
        raise Error(f"the rbm program is not on PATH. {_INSTALL}")
    raise Error(f"RBM_BINARY is {chosen!r}, which is {'a folder' if os.path.isdir(chosen) else 'no executable file'}. {_INSTALL}")


def _environment(arguments: Sequence[str]) -> dict[str, str]:
    environment = dict(os.environ)
    if not any(argument.startswith("--plugin=") for argument in arguments):
        return environment
    if "RBM_PLUGIN" in environment:
        # A script that enters itself would start itself without end.
        raise Error("a plugin cannot enter plugins; keep the strategy and the call of rbm.serve in a file of their own")
    # Plugins then find the packages of the caller's virtual environment.
    if not environment.get("RBM_PYTHON") and sys.executable and _can_serve():
        environment["RBM_PYTHON"] = sys.executable
    return environment


def _can_serve() -> bool:
    try:
        return all(importlib.util.find_spec(module) for module in ("grpc", "google.protobuf"))
    except (ImportError, ValueError):
        return False


def _stop(child: subprocess.Popen[bytes]) -> None:
    """A notebook interrupts Python alone. Asked first, rbm saves its games and ends its plugins."""
    try:
        child.terminate()
        child.communicate(timeout=_SECONDS_TO_STOP)
    except (subprocess.TimeoutExpired, OSError, ValueError):
        pass
    finally:
        child.kill()
        child.wait()
