from pathlib import Path

from setuptools import __version__, setup

if not (Path(__file__).parent / "validated_form/static/validated_form/validated-form.min.js").exists():
    raise SystemExit("The script is missing. Run `npm ci` at the top of the repository first.")

# Before version 77, as in Debian 12, setuptools refuses a licence expression in pyproject.toml.
# https://peps.python.org/pep-0639/
key = "license_expression" if int(__version__.split(".")[0]) >= 77 else "license"
setup(**{key: "MIT AND BSD-3-Clause"})
