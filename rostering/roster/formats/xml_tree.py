"""XML as a tree that remembers what has been read, so that whatever a reader leaves over is refused by name."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from datetime import date, time
from xml.sax import SAXParseException
from xml.sax.handler import ContentHandler
from xml.sax.xmlreader import AttributesImpl

from defusedxml import DefusedXmlException
from defusedxml.expatreader import DefusedExpatParser

from rostering.decoding import decode
from rostering.errors import InputError, reading
from rostering.wording import WEEKDAYS, listed

_DEEPEST = 30
_MOST_TAGS = 1_000_000


@dataclass(eq=False, slots=True)
class Node:
    """An element, or an attribute: that is a child whose tag begins with "@"."""

    tag: str
    line: int
    content: str = ""
    children: list[Node] = field(default_factory=list)
    read: bool = False

    @property
    def name(self) -> str:
        return f'the attribute "{self.tag[1:60]}"' if self.tag.startswith("@") else f"<{self.tag[:60]}>"

    @property
    def text(self) -> str:
        return self.content.strip()

    def fault(self, cause: str) -> InputError:
        return InputError(cause[0].upper() + cause[1:], f"Line {self.line}")

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Give this line to any fault that has none of its own."""
        try:
            with reading(""):
                yield
        except InputError as error:
            if error.place.startswith("Line "):
                raise
            raise InputError(error.cause, ", ".join(filter(None, (f"Line {self.line}", error.place)))) from None

    def has(self, *tags: str) -> bool:
        return any(child.tag in tags for child in self.children)

    def all(self, *tags: str) -> list[Node]:
        found = [child for child in self.children if child.tag in tags]
        for child in found:
            child.read = True
        return found

    def within(self, section: str, *tags: str) -> list[Node]:
        return [child for parent in self.all(section) for child in parent.all(*tags)]

    def optional(self, *tags: str) -> Node | None:
        """The one child that has any of these tags."""
        found = self.all(*tags)
        if len(found) > 1:
            raise found[1].fault(f"{self.name} has {found[0].name} already, and cannot have {found[1].name} as well.")
        return found[0] if found else None

    def one(self, *tags: str) -> Node:
        if (found := self.optional(*tags)) is None:
            raise self.fault(f"{self.name} needs {listed((Node(tag, 0).name for tag in tags), 'or')}.")
        return found

    def text_of(self, tag: str) -> str:
        found = self.optional(tag)
        return "" if found is None else found.text

    def notes(self, *tags: str) -> None:
        """Accept children that say nothing about the rules, whatever they hold."""
        for child in self.all(*tags):
            child.children.clear()

    def by_id(self, section: str, tag: str) -> dict[str, Node]:
        found: dict[str, Node] = {}
        for child in self.within(section, tag):
            if found.setdefault(key := child.one("@ID").text, child) is not child:
                raise child.fault(f'"{key}" is the ID of more than one {child.name}. Give each its own.')
        return found

    def number(self) -> int:
        if not re.fullmatch(r"(\+?[0-9]{1,9}|-0)(\.0*)?", self.text):
            raise self._not("a whole number of 0 or more")
        return int(self.text.partition(".")[0])

    def flag(self) -> bool:
        if self.text.lower() not in ("true", "false", "1", "0"):
            raise self._not("true or false")
        return self.text.lower() in ("true", "1")

    def as_date(self) -> date:
        with suppress(ValueError):
            return date.fromisoformat(self.text)
        raise self._not("a date such as 2027-05-03")

    def as_time(self) -> time:
        if not (found := re.fullmatch(r"([01]?[0-9]|2[0-3]|24(?=:00?(?::00?)?$)):([0-5]?[0-9])(:00?)?", self.text)):
            raise self._not("a time in whole minutes, such as 06:30:00")
        return time(int(found[1]) % 24, int(found[2]))

    def weekday(self) -> int:
        return WEEKDAYS.index(self.among(WEEKDAYS))

    def among(self, words: Collection[str]) -> str:
        for word in words:
            if word.lower() == self.text.lower():
                return word
        raise self._not(listed(words, "or"))

    def key(self, noun: str, known: Collection[str]) -> str:
        if self.text not in known:
            choices = ", ".join(sorted(known)[:12]) or "there are none"
            raise self.fault(f'"{self.text[:60]}" is not a {noun} of this ward ({choices}). Correct it, or add it.')
        return self.text

    def require_all_read(self) -> None:
        for child in self.children:
            if not child.read:
                raise child.fault(f"{child.name} in {self.name} is not understood. See docs/formats.md for what is.")
            child.require_all_read()
        if self.text and any(not child.tag.startswith("@") for child in self.children):
            raise self.fault(f'The text "{self.text[:40]}" between the elements of {self.name} is not understood.')

    def _not(self, expected: str) -> InputError:
        return self.fault(f'{self.name} holds "{self.text[:60]}", which is not {expected}.')


def is_xml(text: str) -> bool:
    return re.match(r"\s*<[?!A-Za-z]", text) is not None


def parse(content: bytes) -> Node:
    if content.count(b"<") > _MOST_TAGS:
        raise InputError(f"An XML file may have {_MOST_TAGS:,} tags at most.")
    parser = DefusedExpatParser(forbid_dtd=True)
    parser.setContentHandler(builder := _Builder(parser))
    try:
        parser.feed(_text(content))
        parser.close()
    except SAXParseException as error:
        raise InputError(f"Not valid XML: {error.getMessage()}.", f"Line {error.getLineNumber()}") from None
    except DefusedXmlException:
        cause = "<!DOCTYPE> is refused, since it can pull in other files. Remove it."
        raise InputError(cause, f"Line {parser.getLineNumber()}") from None
    return builder.open[0].children[0]


def _text(content: bytes) -> str:
    """An editor may have saved the file as UTF-8 under its old declaration, so that is tried first."""
    declared = re.match(rb"""\s*<\?xml[^>]*encoding=["']((?:iso|windows|cp|latin)[-\w]{1,12})""", content, re.I)
    text = decode(content)
    if declared and "".join(content.decode(errors="ignore").split()) != "".join(text.split()):
        with suppress(LookupError, ValueError):
            text = content.decode(declared[1].decode())
    # The declaration has done its work, and would be an error after a blank line.
    return re.sub(r"\A(\s*)<\?xml [^>\n]*\?>", r"\1", text)


class _Builder(ContentHandler):
    def __init__(self, parser: DefusedExpatParser) -> None:
        super().__init__()
        self.parser = parser
        self.open = [Node("", 0)]
        self.texts: list[list[str]] = [[]]

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        node = Node(name, self.parser.getLineNumber())
        if len(self.open) > _DEEPEST:
            raise node.fault(f"{node.name} is nested too deeply.")
        for key, value in attrs.items():
            if key.lower().endswith("schemalocation"):
                node.children.append(Node("@schema", node.line, value, read=True))
            elif not key.startswith("xmlns"):
                node.children.append(Node(f"@{key}", node.line, value))
        self.open[-1].children.append(node)
        self.open.append(node)
        self.texts.append([])

    def characters(self, content: str) -> None:
        self.texts[-1].append(content)

    def endElement(self, name: str) -> None:
        self.open.pop().content = "".join(self.texts.pop())
