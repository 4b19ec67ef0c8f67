"""One bearing after the whole duty, and which of its steps a dossier works through."""

from dataclasses import dataclass

from bearing_lib.analysis.digest import Digest, Kept
from bearing_lib.analysis.tally import Tally

# Up to these many steps, every one is worked through.
MOST_WORKED = 3


@dataclass
class Outcome:
    tally: Tally
    digest: Digest
    values: dict[str, float]

    @property
    def governing_life(self) -> str:
        return "Lnm" if "Lnm" in self.values else "L10"

    def static_steps(self) -> list[Kept]:
        if "P0" not in self.values:
            return []
        return self.digest.steps or [] if self.tally.rows <= MOST_WORKED else [self.digest.worst["P0"]]

    def life_steps(self) -> list[Kept]:
        if "L10" not in self.values:
            return []
        if self.tally.rows <= MOST_WORKED:
            return [step for step in self.digest.steps or [] if "L10" in step.values]
        worst = self.digest.worst[self.governing_life]
        return [worst] if "L10" in worst.values else []
