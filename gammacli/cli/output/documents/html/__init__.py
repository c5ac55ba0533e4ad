"""A document as one web page, which needs no script and no other file."""

from gammacli.cli.output.documents.html.document import HtmlDocument

__all__ = ["HtmlDocument"]
