"""Runs a Python plugin for the arena, and logs the files of its author that it opens.

    python launch.py LOG SCRIPT

It is the arena's and not the SDK's, because a script may bring its own, older SDK.
"""

from __future__ import annotations

import importlib
import os
import re
import runpy
import stat
import sys
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from types import CodeType
from typing import Any, Sequence

# What an SDK imports. Loaded first, no file of the author's can take their place.
SDK_NEEDS = (
    "array", "collections", "concurrent.futures.thread", "dataclasses", "google.protobuf.internal.builder", "grpc",
    "inspect", "random", "signal", "threading", "traceback",
)
SYSTEM_FOLDERS = ["/dev", "/etc", "/proc", "/sys", "/usr/lib", "/usr/share"]
PACKAGE_FOLDER = re.compile(r"[\\/](?:site|dist)-packages[\\/]([^\\/.]+)")
SERVES = re.compile(rb"(?:^|\s|rbm\.)serve\(")
WRITING = os.O_WRONLY | os.O_CREAT | os.O_TRUNC


class Authorship:
    """Tells the author's files from those of Python, of published packages and of the system."""

    def __init__(self) -> None:
        python = [os.path.dirname(os.__file__), os.path.join(sys.base_prefix, "DLLs"), os.path.dirname(__file__)]
        self.foreign = tuple(os.path.join(folder, "") for folder in python + SYSTEM_FOLDERS)
        packages = [folder for folder in sys.path if PACKAGE_FOLDER.search(folder + "/x")]
        self.installed = {name for folder in packages for name in installed_from_source(folder)}

    def owns(self, path: str) -> bool:
        package = PACKAGE_FOLDER.search(path)
        return package[1] in self.installed if package else not path.startswith(self.foreign)


def installed_from_source(folder: str) -> set[str]:
    """The top-level modules that pip took from a folder or a repository, not from an index."""
    names: set[str] = set()
    for entry in os.listdir(folder) if os.path.isdir(folder) else []:
        if entry.endswith(".dist-info") and os.path.exists(os.path.join(folder, entry, "direct_url.json")):
            try:
                with open(os.path.join(folder, entry, "RECORD"), encoding="utf-8") as record:
                    names.update(re.split(r"[/.,]", line)[0] for line in record)
            except OSError:
                pass
    return names


class Log:
    """Writes a line for each file, before it is used: how, its size and time, and its path in hex."""

    def __init__(self, path: str, authorship: Authorship) -> None:
        self.descriptor = os.open(path, os.O_WRONLY | os.O_APPEND | os.O_CREAT, 0o600)
        self.authorship, self.start = authorship, os.getcwd()
        self.seen: set[tuple[str, bool]] = set()

    def audit(self, event: str, args: tuple[Any, ...]) -> None:
        if event == "open":
            self.note(args[0], bool(args[2] & WRITING))
        elif event == "os.rename":
            self.note(args[1], True)
        elif event == "import":  # only a compiled extension comes with its path
            self.note(args[1], False)
        elif event in ("sqlite3.connect", "ctypes.dlopen"):
            self.note(args[0], False)

    def note(self, name: object, writing: bool) -> None:
        if not isinstance(name, (str, bytes, os.PathLike)):
            return
        given = os.fsdecode(name)
        path = os.path.abspath(given)
        if (path, writing) in self.seen or not self.authorship.owns(path):
            return
        self.seen.add((path, writing))
        try:
            status = os.stat(path)
            if not stat.S_ISREG(status.st_mode):
                return
            stamp = f"{status.st_size} {status.st_mtime_ns}"
        except (OSError, ValueError):
            stamp = "-1 0"
        how = "writes" if writing else "reads" if os.path.isabs(given) or os.getcwd() != self.start else "reads-here"
        os.write(self.descriptor, f"{how} {stamp} {os.fsencode(path).hex()}\n".encode())


def compile_afresh(authorship: Authorship) -> None:
    """Pass over cached bytecode, which misses an edit that keeps a file's size within one second."""
    cached = SourceFileLoader.get_code

    def get_code(self: SourceFileLoader, fullname: str) -> CodeType | None:
        path = str(self.get_filename(fullname))
        if not authorship.owns(os.path.abspath(path)):
            return cached(self, fullname)
        code: CodeType = compile(self.get_data(path), path, "exec", dont_inherit=True)
        return code

    setattr(SourceFileLoader, "get_code", get_code)


def is_strategy(path: str) -> bool:
    try:
        with open(path, "rb") as file:
            return SERVES.search(file.read()) is not None
    except OSError:
        return False


class StrategiesLast:
    """An import finder under which a strategy named like a module, such as statistics.py, does not hide it."""

    def __init__(self, folder: str, log: Log) -> None:
        self.folder, self.log = folder, log

    def find_spec(self, name: str, path: Sequence[str] | None, target: object = None) -> ModuleSpec | None:
        beside = os.path.join(self.folder, name + ".py")
        if path is not None or not os.path.isfile(beside):
            return None
        hidden = PathFinder.find_spec(name, [folder for folder in sys.path if os.path.realpath(folder) != self.folder])
        if hidden is None or hidden.origin is None:
            return None
        # This look at the file is not the plugin's.
        self.log.seen.add((beside, False))
        if is_strategy(beside):
            return hidden
        self.log.seen.discard((beside, False))
        return None


def main() -> None:
    _, log_path, script = sys.argv
    for name in SDK_NEEDS:
        importlib.import_module(name)
    folder = os.path.dirname(os.path.realpath(script))
    for name in sorted(sys.modules):
        beside = os.path.join(folder, name + ".py")
        if "." not in name and name != "__main__" and os.path.isfile(beside) and not is_strategy(beside):
            print(f"{beside} cannot be imported, as rbm needs Python's own {name}; rename it", file=sys.stderr)

    authorship = Authorship()
    log = Log(log_path, authorship)
    compile_afresh(authorship)
    sys.addaudithook(log.audit)
    sys.meta_path.insert(0, StrategiesLast(folder, log))
    sys.path.insert(0, folder)
    sys.argv = [script]
    runpy.run_path(script, run_name="__main__")


if __name__ == "__main__":
    main()
