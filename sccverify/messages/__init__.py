"""Sentences for the user that can be shown in any of the report's languages."""

from sccverify.messages.languages import languages
from sccverify.messages.message import Message, first_few, in_a_row, translate
from sccverify.messages.notes import Note, Notes, notes_about

__all__ = ["Message", "Note", "Notes", "first_few", "in_a_row", "languages", "notes_about", "translate"]
