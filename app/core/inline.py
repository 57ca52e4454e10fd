"""The page's own scripts, made fit for a file that needs no server."""

import base64
import re

from app.resources import STATIC

_SIBLING = re.compile(r'from "\./([\w.-]+)"')


def import_map(module: str) -> dict[str, dict[str, str]]:
    """A module of static/js/ and all that it imports from that folder, each by its bare name."""
    names, addresses = [module], {}
    for name in names:
        source = (STATIC / "js" / name).read_text(encoding="utf-8")
        names += [needed for needed in _SIBLING.findall(source) if needed not in names]
        # A data address has no folder for "./" to start from.
        packed = base64.b64encode(_SIBLING.sub(r'from "\1"', source).encode()).decode()
        addresses[name] = f"data:text/javascript;charset=utf-8;base64,{packed}"
    return {"imports": addresses}
