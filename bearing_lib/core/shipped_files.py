"""Where the stock notebooks and templates are: inside an installed wheel, or at the top of a checkout."""

from pathlib import Path

PACKAGE = Path(__file__).parents[1]
_ROOT = PACKAGE / "shipped" if (PACKAGE / "shipped").is_dir() else PACKAGE.parent

NOTEBOOK = _ROOT / "notebooks" / "dossier.ipynb"
REVIEW = _ROOT / "notebooks" / "review.ipynb"
TUTORIAL = _ROOT / "notebooks" / "tutorial.ipynb"
TEMPLATES = _ROOT / "templates"
