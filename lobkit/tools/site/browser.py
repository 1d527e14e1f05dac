"""Runs as the browser's kernel starts, and fetches each library when it is first imported.

Pyodide loads only what a cell itself imports, with all that this might need. For lobkit that would mean numpy,
matplotlib and more before the first picture, which needs none of them.
"""

import hashlib
import importlib.machinery
import io
import json
import site
import sys
import zipfile
from typing import Any

import js
import pyodide_js

PACKAGES = json.loads(js.JSON.stringify(pyodide_js.lockfile.packages)).values()
PROVIDERS = {module: package for package in PACKAGES for module in package["imports"]}


class FetchOnImport:
    """The last of Python's finders, so it is asked only for modules that are not installed."""

    def find_spec(self, module: str, path: Any = None, target: Any = None) -> Any:
        """Fetch and unpack the wheel that has this module, if the site has one, and then find the module."""
        if module not in PROVIDERS:
            return None
        package = PROVIDERS[module]
        with zipfile.ZipFile(io.BytesIO(fetch(package))) as wheel:
            wheel.extractall(site.getsitepackages()[0])
        setattr(pyodide_js.loadedPackages, package["name"], "default channel")
        importlib.invalidate_caches()
        return importlib.machinery.PathFinder.find_spec(module)


def fetch(package: dict[str, Any]) -> bytes:
    """Download a package's wheel. An import cannot await, so this uses the older kind of request, which blocks."""
    request = js.XMLHttpRequest.new()
    request.open("GET", pyodide_js.lockfileBaseUrl + package["file_name"], False)
    request.responseType = "arraybuffer"
    try:
        request.send()
        data = bytes(request.response.to_bytes())
    except Exception:  # JavaScript's NetworkError
        data = b""
    if hashlib.sha256(data).hexdigest() != package["sha256"]:
        # Not an ImportError, which libraries take to mean that the package is not to be had.
        raise ConnectionError(f"{package['name']} did not arrive from the site. Check your connection and try again.")
    return data


sys.meta_path.append(FetchOnImport())
