"""Writes words, tables and figures as blocks, in one language."""

from collections.abc import Iterable, Sequence

from bearing_lib.messages import Language, Message
from bearing_lib.report import blocks
from bearing_lib.report.blocks import Block, NumberOf, Run
from bearing_lib.report.links import Marked


def number_of(caption: Message) -> NumberOf:
    return NumberOf(caption.key)


class Prose:
    def __init__(self, language: Language) -> None:
        self.language = language

    def runs(self, *parts: object) -> list[Run]:
        return blocks.runs(self.language, *parts)

    def text(self, *parts: object) -> str:
        return blocks.flat(self.runs(*parts))

    def heading(self, words: object, level: int = 1) -> Block:
        return blocks.heading(self.runs(words), level, numbered=level < 3)

    def paragraph(self, *parts: object) -> Block:
        return blocks.paragraph(self.runs(*parts))

    def bullets(self, items: Iterable[object], start: int | None = None) -> Block:
        return blocks.bullets([[self.paragraph(item)] for item in items], start)

    def facts(self, entries: Iterable[tuple[object, object]]) -> Block:
        return {
            "kind": "facts",
            "entries": [[self.runs(label), self.runs(value)] for label, value in entries],
        }

    def table(
        self, head: Sequence[object], rows: Iterable[Sequence[object]], align: str, caption: Message
    ) -> Block:
        body = [list(map(self._cell, row)) for row in rows]
        return self._captioned(blocks.table([list(map(self._cell, head))], body, align), caption)

    def _cell(self, item: object) -> Block:
        """A tuple is several parts of its text."""
        if isinstance(item, Marked):
            return self._cell(item.content) | item.keys
        return blocks.cell(self.runs(*(item if isinstance(item, tuple) else (item,))))

    def figure(self, svg: str, caption: Message, *remarks: Message) -> Block:
        return self._captioned(blocks.figure(svg, "svg", ours=True), caption, *remarks)

    def _captioned(self, block: Block, caption: Message, *remarks: Message) -> Block:
        """A caption's second string is the sentence that refers to it, and the `remarks` follow that."""
        mention = Message(caption.key, 1, number=number_of(caption), **caption.arguments)
        return block | {
            "caption": self.runs(caption),
            "name": caption.key,
            "mention": self.sentences(mention, *remarks),
        }

    def sentences(self, *sentences: object) -> list[Run]:
        return self.runs(*[part for sentence in sentences for part in (" ", sentence)][1:])

    def lowered(self, name: Message) -> str:
        """For the middle of a sentence."""
        words = self.text(name)
        return words[0].lower() + words[1:]

    def strong(self, *parts: object) -> Run:
        return {"strong": self.runs(*parts)}
