"""A document that quotes a user, whose text must not be taken for formulas or markup."""

from gammacli.cli.output import spelling
from gammacli.cli.output.documents.document import Document


class PlainDocument(Document):
    """Sets every sentence as text."""

    def _set(self, text: str) -> str:
        return (spelling.for_latex if self._is_latex else spelling.for_markdown)(text)
