"""Answers the checks of <validated-form>: posts to a form's own URL, with the header `Precognition: true`."""
