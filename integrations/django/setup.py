from pathlib import Path

from setuptools import setup

if not (Path(__file__).parent / "validated_form/static/validated_form/validated-form.min.js").exists():
    raise SystemExit("The script is missing. Run `npm ci` at the top of the repository first.")

setup()
