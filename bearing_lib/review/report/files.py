"""Making a change report's files in a worker, and putting them into the user's folder."""

import shutil
import tempfile
from pathlib import Path

from bearing_lib.errors import BuildError
from bearing_lib.messages import Language, Message
from bearing_lib.pipeline.making.job import ReviewJob
from bearing_lib.pipeline.making.pool import Pool
from bearing_lib.pipeline.seal import not_as_written
from bearing_lib.report.formats import FORMATS, NOTEBOOK, PDF, REVIEW
from bearing_lib.review.report.sides import Side


def write_report(old: Side, new: Side, language: Language, folder: Path) -> Path:
    """Gives its PDF."""
    files = [folder / form.file_name(REVIEW) for form in FORMATS]
    notebook = folder / NOTEBOOK.file_name(REVIEW)
    if changed := not_as_written(files, notebook):
        raise BuildError(Message("build.report-not-ours", file=str(changed[0])))
    with tempfile.TemporaryDirectory(prefix="bearing-") as name:
        readers = {digest: read for one in (*old.cases, *new.cases) for digest, read in one.fonts.items()}
        fonts = [Path(name, f"font-{number}.ttf") for number in range(len(readers))]
        for font, read in zip(fonts, readers.values(), strict=True):
            font.write_bytes(read())
        parameters = {"old": old.to_dict(language), "new": new.to_dict(language), "language": language}
        job = ReviewJob(dict(parameters), fonts, Path(name, REVIEW))
        with Pool(1) as pool:
            [(_, error)] = pool.run([job])
        if error:
            raise error
        folder.mkdir(parents=True, exist_ok=True)
        # The notebook first, since it vouches for the others.
        for file in sorted(files, key=lambda file: file != notebook):
            shutil.copyfile(job.stage / file.name, file)
    return folder / PDF.file_name(REVIEW)
