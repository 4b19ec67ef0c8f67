"""Where the stock notebook and templates are: inside an installed wheel, or at the top of a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
_ROOT = _PACKAGE / "shipped" if (_PACKAGE / "shipped").is_dir() else _PACKAGE.parent

NOTEBOOK = _ROOT / "notebooks" / "dossier.ipynb"
TEMPLATES = _ROOT / "templates"
