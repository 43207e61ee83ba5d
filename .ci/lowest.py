"""Prints each dependency of users as `name==version`, at the lowest version that we declare."""

import tomllib
from pathlib import Path

FOR_DEVELOPERS = ("dev", "docs")

project = tomllib.loads(Path("pyproject.toml").read_text("utf-8"))["project"]
extras = project["optional-dependencies"]
optional = [each for name in extras if name not in FOR_DEVELOPERS for each in extras[name]]
for requirement in (*project["dependencies"], *optional):
    name, lowest = requirement.split(">=")
    print(f"{name}=={lowest}")
