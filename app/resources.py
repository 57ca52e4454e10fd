"""The files that are not code: inside the package when installed from a wheel, beside it in a checkout."""

import importlib.util
from pathlib import Path

_PACKAGE = Path(__file__).parent
_ROOT = _PACKAGE if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent

STATIC = _ROOT / "static"
REFERENCE = _ROOT / "tests" / "reference"
"""Values computed apart from this code, which the validation page draws."""
TEMPLATES = _ROOT / "templates"


def package_folder(name: str) -> Path:
    """Where a package lies, without the cost of importing it."""
    spec = importlib.util.find_spec(name)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(name)
    return Path(spec.origin).parent


def plotly_script() -> Path:
    return package_folder("plotly") / "package_data" / "plotly.min.js"
