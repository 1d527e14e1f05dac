"""Gathering the live edition's Python, from a small made-up Pyodide release on loopback."""

import hashlib
import importlib.metadata
import importlib.util
import json
import os
import socket
import zipfile

import pytest

from lobkit import InputError
from lobkit.cli import main
from lobkit.tools.site import wheels
from support.lite import Handler, serve
from support.oracle import ROOT

NEEDS = {"micropip": [], "numpy": [], "matplotlib": ["numpy", "Pillow"], "pillow": [], "highspy": ["numpy"]}
NEEDS |= {"scipy": ["numpy"], "ipython": [], "jedi": []}


@pytest.fixture(autouse=True)
def no_network(monkeypatch, tmp_path):
    """The official address becomes a closed port on loopback, pip has no index, and the cache is empty."""
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        monkeypatch.setattr(wheels, "PYODIDE_CDN_URL", f"http://127.0.0.1:{closed.getsockname()[1]}/full")
        monkeypatch.setattr(wheels, "user_cache_path", lambda name: tmp_path / "cache")
        monkeypatch.delenv("PIP_FIND_LINKS", raising=False)
        for name, value in {"no_proxy": "127.0.0.1", "PIP_NO_INDEX": "1", "PIP_CONFIG_FILE": os.devnull}.items():
            monkeypatch.setenv(name, value)
        yield


@pytest.fixture
def release(tmp_path):
    folder, packages = tmp_path / "release", {}
    folder.mkdir()
    for name in wheels.RUNTIME:
        (folder / name).write_bytes(b"runtime")
    for name, depends in NEEDS.items():
        (folder / f"{name}-1.whl").write_bytes(name.encode())
        sha256 = hashlib.sha256(name.encode()).hexdigest()
        packages[name] = {"version": "1", "file_name": f"{name}-1.whl", "sha256": sha256, "depends": depends}
    lock = {"info": {"python": f"{wheels.PYODIDE_PYTHON_VERSION}.0"}, "packages": packages}
    (folder / wheels.LOCK).write_text(json.dumps(lock), encoding="utf-8")
    return folder


def make_wheel(folder, name, version="1", needs=()):
    module = name.replace("-", "_")
    with zipfile.ZipFile(folder / f"{module}-{version}-py3-none-any.whl", "w") as wheel:
        lines = ["Metadata-Version: 2.1", f"Name: {name}", f"Version: {version}"]
        lines += [f"Requires-Dist: {need}" for need in needs]
        wheel.writestr(f"{module}-{version}.dist-info/METADATA", "\n".join(lines))
        wheel.writestr(f"{module}-{version}.dist-info/WHEEL", "Wheel-Version: 1.0")
        wheel.writestr(f"{module}/__init__.py", "")


@pytest.fixture
def assemble(tmp_path_factory):
    """Assemble from this release into a new folder, with made-up pure wheels. Returns the folder and its packages."""
    pure = tmp_path_factory.mktemp("pure")
    needs = {"ipython": ["pexpect; sys_platform != 'emscripten'", "comm>=0.1", "black; extra == 'all'"]}
    needs["ipywidgets"] = ["widgetsnbextension", "IPython"]
    for name in [*wheels.KERNEL, *wheels.AS_IN_RELEASE, *wheels.AS_INSTALLED, "pexpect"]:
        make_wheel(pure, name, needs=needs.get(name, []))

    def run(source):
        folder = tmp_path_factory.mktemp("site") / "pyodide"
        return folder, wheels.assemble(folder, wheels.Release(source), {}, pure)["packages"]

    return run


def test_the_lock_file_lists_just_what_is_beside_it(release, assemble):
    folder, packages = assemble(str(release))
    assert {path.name for path in folder.iterdir()} == {*wheels.RUNTIME, *(p["file_name"] for p in packages.values())}
    for package in packages.values():
        assert hashlib.sha256((folder / package["file_name"]).read_bytes()).hexdigest() == package["sha256"]
    assert {"highspy", "pillow"} <= set(packages) and not {"scipy", "pexpect"} & set(packages)
    assert packages["ipython"]["depends"] == ["comm"] and packages["ipywidgets"]["depends"] == ["ipython"]
    assert packages["lobkit"]["imports"] == ["lobkit"]
    inside = zipfile.ZipFile(folder / packages["lobkit"]["file_name"]).namelist()
    assert {f"lobkit/bundled/data/{path.name}" for path in ROOT.glob("data/*.*")} <= set(inside)
    assert not [name for name in inside if name.endswith((".pyc", ".ipynb"))]


def test_pip_fetches_what_a_browser_needs_and_not_what_this_computer_would(release, tmp_path, monkeypatch):
    for name in [*wheels.AS_INSTALLED, "jupyterlab-widgets"]:
        make_wheel(tmp_path, name, importlib.metadata.version(name))
    here, there = "sys_platform != 'emscripten'", "sys_platform == 'emscripten'"
    make_wheel(tmp_path, "ipython", needs=["psutil>=7", f"pexpect; {here}", f"Only_There; {there}"])
    make_wheel(tmp_path, "jedi", needs=["parso<2"])
    for name, version in [("parso", "1"), ("parso", "2"), ("only-there", "1")]:
        make_wheel(tmp_path, name, version)
    monkeypatch.setenv("PIP_FIND_LINKS", str(tmp_path))
    got = wheels.pure_wheels(wheels.Release(str(release)))
    assert set(got) == {*wheels.AS_INSTALLED, *wheels.AS_IN_RELEASE, "jupyterlab-widgets", "parso", "only-there"}
    assert got["parso"].name.startswith("parso-1-")


@pytest.mark.parametrize("highspy", [True, False])
def test_a_download_takes_only_what_is_needed_and_serves_the_next_build(release, assemble, monkeypatch, highspy):
    if not highspy:
        (release / "highspy-1.whl").unlink()
    with serve(release) as server:
        monkeypatch.setattr(wheels, "PYODIDE_CDN_URL", server.url)
        _, first = assemble(None)
    assert len(server.asked) == len(set(server.asked)) and "/scipy-1.whl" not in server.asked
    assert ("highspy" in first) == highspy
    assert assemble(f"{server.url}/")[1] == first  # the server has gone


def test_a_wrong_hash_is_refused_and_not_kept(release, assemble):
    (release / "numpy-1.whl").write_bytes(b"damaged")
    with serve(release) as server:
        for source in (str(release), server.url):
            with pytest.raises(InputError, match="numpy-1.whl .* does not match its hash"):
                assemble(source)
        assert (release / "numpy-1.whl").read_bytes() == b"damaged"
        (release / "numpy-1.whl").write_bytes(b"numpy")
        assert (assemble(server.url)[0] / "numpy-1.whl").read_bytes() == b"numpy"


def test_a_download_that_is_cut_short_is_not_kept(release, assemble):
    cuts = ["/pyodide.asm.wasm"]

    class HangsUpOnce(Handler):
        def copyfile(self, source, out):
            data = source.read()
            if self.path in cuts:
                cuts.remove(self.path)
                data = data[:3]
            out.write(data)

    with serve(release, HangsUpOnce) as server:
        with pytest.raises(InputError, match="Cannot download .*pyodide.asm.wasm"):
            assemble(server.url)
        assert (assemble(server.url)[0] / "pyodide.asm.wasm").read_bytes() == b"runtime"


@pytest.mark.parametrize(
    ("lock", "problem"),
    [
        ("<html>Log in to use this network</html>", "is not a Pyodide lock file"),
        ("[]", "is not a Pyodide lock file"),
        ('{"info": {"python": "3.12.7"}, "packages": {}}', "is for Python 3.12.7"),
    ],
)
def test_a_wrong_lock_file_is_named_and_not_kept(release, tmp_path, lock, problem):
    (release / wheels.LOCK).write_text(lock, encoding="utf-8")
    with serve(release) as server, pytest.raises(InputError, match=problem):
        wheels.Release(server.url)
    assert not list((tmp_path / "cache").rglob("*.json"))


def test_with_no_network_it_says_what_to_fetch_and_writes_nothing(release, tmp_path, capsys):
    def refusal(*options):
        assert main(["web", str(tmp_path / "site"), *options]) == 2
        assert not (tmp_path / "site").exists()
        return capsys.readouterr().err

    said = refusal("--live")
    assert "Cannot download http://127.0.0.1:" in said and ".tar.bz2" in said and "--pyodide" in said
    said = refusal("--live", "--pyodide", str(release))
    assert "pip could not get ipython==1" in said and "copy wheels-" in said
    assert not list((tmp_path / "cache").glob("wheels-*"))
    assert "There is no pyodide-lock.json" in refusal("--live", "--pyodide", str(tmp_path / "typo"))
    assert "Add --live" in refusal("--pyodide", str(release))


def test_without_the_extra_it_says_what_to_install(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(importlib.util, "find_spec", lambda name: None)
    assert main(["web", str(tmp_path / "site"), "--live"]) == 2
    assert '".[live]"' in capsys.readouterr().err
