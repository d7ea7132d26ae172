"""Orca loads this as its customizations. It writes what would be spoken to a file, one utterance a line."""
import html
import os
import re

import orca.settings
import speechd


class LoggingClient:
    """Takes the place of the connection to the synthesiser."""

    def __init__(self, *args, **kwargs):
        self.path = os.environ["SPEECH_LOG"]

    def speak(self, markup, **kwargs):
        text = html.unescape(re.sub(r"<.*?>", "", markup))
        with open(self.path, "a", encoding="utf-8") as log:
            print(" ".join(text.split()), file=log)

    def __getattr__(self, name):
        return lambda *args, **kwargs: ()


speechd.SSIPClient = LoggingClient
for setting in ("sayAllOnLoad", "enableKeyEcho", "enableBraille", "enableSound"):
    setattr(orca.settings, setting, False)
