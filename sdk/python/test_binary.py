import os
import signal
import sys
import time
from unittest import mock

import rbm
from rbm._binary import call
from support import Case, needs_binary, needs_posix, python

FAKE_CTYPES = """
import os, signal

class windll:
    class kernel32:
        attached = os.environ["CONSOLE"] == "shared"

        @classmethod
        def FreeConsole(cls):
            cls.attached = False

        @classmethod
        def AttachConsole(cls, pid):
            cls.attached = os.environ["CONSOLE"] != "none"
            return cls.attached

        @classmethod
        def GenerateConsoleCtrlEvent(cls, event, group):
            return cls.attached and event == 1 and not os.kill(group, signal.SIGINT)
"""

AS_ON_WINDOWS = """
import signal, subprocess
from rbm import _binary

class Popen(subprocess.Popen):
    def __init__(self, *arguments, creationflags, **options):
        print("flags", creationflags, flush=True)
        super().__init__(*arguments, **options)

subprocess.Popen, _binary._on_windows, _binary._SECONDS_TO_STOP = Popen, lambda: True, 30
signal.signal(signal.SIGINT, signal.default_int_handler)
_binary.call([], b"input")
"""


class Process(Case):
    def fake(self, script):
        program = self.write("fake", f"#!/bin/sh\n{script}\n")
        program.chmod(0o755)
        return str(program)

    def test_a_missing_binary_says_how_to_get_it(self):
        (self.folder / "rbm").mkdir()
        for chosen, message in ("", "not on PATH"), (str(self.folder / "rbm"), "a folder"), ("absent", "no executable"):
            with mock.patch.dict(os.environ, PATH=str(self.folder), RBM_BINARY=chosen):
                with self.assertRaisesRegex(rbm.Error, message + ".*go install"):
                    rbm.solve([1, 2], 1)

    @needs_posix
    def test_a_failure_gives_no_results(self):
        for script, message in [
            ("echo '{}'; echo 'rbm: disk full' >&2; exit 1", "^disk full$"),
            ("kill -9 $$", "signal 9"),
            ("exit 3", "code 3"),
            ("echo hello", "instead of results"),
        ]:
            with mock.patch.dict(os.environ, RBM_BINARY=self.fake(script)), self.assertRaisesRegex(rbm.Error, message):
                rbm.run([1, 2], 1)

    @needs_posix
    def test_plugins_get_the_callers_python_if_it_can_serve(self):
        for chosen, able, expected in ("", True, sys.executable), ("", False, ""), ("other", True, "other"):
            with mock.patch.dict(os.environ, RBM_BINARY=self.fake('printf %s "$RBM_PYTHON"'), RBM_PYTHON=chosen):
                with mock.patch("importlib.util.find_spec", return_value=able):
                    self.assertEqual(call(["--plugin=x"]).stdout, expected)

    @needs_binary
    def test_a_script_cannot_enter_itself_without_end(self):
        with mock.patch.dict(os.environ, RBM_PLUGIN="x"), self.assertRaisesRegex(rbm.Error, "file of their own"):
            rbm.run([1, 2], 1, plugins="self.py")

    @needs_posix
    def test_ctrl_c_stops_the_child(self):
        note = self.folder / "pid"
        program = self.fake(f"cat >/dev/null; echo $$ >'{note}.new'; mv '{note}.new' '{note}'; exec sleep 60")
        code = "import rbm, signal; signal.signal(signal.SIGINT, signal.default_int_handler); rbm.solve([1, 2], 1)"
        with python(code, RBM_BINARY=program) as caller:
            while not note.exists() and caller.poll() is None:
                time.sleep(0.01)
            caller.send_signal(signal.SIGINT)
            self.assertIn(b"KeyboardInterrupt", caller.communicate(timeout=30)[0])
        with self.assertRaises(ProcessLookupError):
            os.kill(int(note.read_text()), 0)

    @needs_posix
    def test_on_windows_an_interrupted_rbm_is_asked_to_save(self):
        """Windows' calls are stood in for: a Ctrl-Break is SIGINT, and terminate's SIGTERM saves nothing."""
        ready, saved = self.folder / "ready", self.folder / "saved"
        program = self.fake(f"trap \"echo >'{saved}'; exit 1\" INT; cat >'{ready}.new'; sleep 0.3; mv '{ready}.new' '{ready}'\n"
                            "while :; do sleep 0.05; done")
        self.write("ctypes.py", FAKE_CTYPES)
        for console, saves in ("shared", True), ("its own", True), ("none", False):
            ready.unlink(missing_ok=True)
            saved.unlink(missing_ok=True)
            path = os.pathsep.join([str(self.folder), os.path.dirname(os.path.dirname(rbm.__file__))])
            with self.subTest(console), python(AS_ON_WINDOWS, RBM_BINARY=program, PYTHONPATH=path, CONSOLE=console) as caller:
                while not ready.exists() and caller.poll() is None:
                    time.sleep(0.01)
                caller.send_signal(signal.SIGINT)
                printed = caller.communicate(timeout=60)[0].decode()
                self.assertRegex(printed, r"(?s)^flags 512\n.*KeyboardInterrupt\n$")
                self.assertEqual((ready.read_text(), saved.exists()), ("input", saves))

    @needs_binary
    def test_the_locale_does_not_matter(self):
        code = r"import rbm; print(ascii(rbm.tournament({'\u8272': [1, 2, 1]}, 2, strategies='bw')[0]['worst_workload']))"
        with python(code, LC_ALL="C", PYTHONUTF8="0", PYTHONCOERCECLOCALE="0") as caller:
            self.assertEqual(caller.communicate()[0].strip(), rb"'\u8272'")

    def test_the_import_is_light(self):
        code = "import sys; old = set(sys.modules); import rbm; print(*(sys.modules.keys() - old))"
        with python(code) as caller:
            loaded = set(caller.communicate()[0].decode().split())
        self.assertIn("rbm", loaded)
        self.assertFalse(loaded & {"subprocess", "json", "csv", "tempfile", "decimal", "grpc"})
        self.assertTrue(all(hasattr(rbm, name) for name in rbm.__all__))
