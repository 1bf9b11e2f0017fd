"""Reads trials as JSON, and prints what jsonschema makes of them. No option is set."""
import json
import platform
import sys
from importlib.metadata import version
from urllib.parse import quote

from jsonschema.validators import validator_for

failures = []
for trial in json.load(sys.stdin.buffer):
    schema = trial["schema"]
    Validator = validator_for(schema)
    Validator.check_schema(schema)
    for key, values in trial["values"].items():
        validator = Validator({**schema, "$ref": "#/$defs/" + quote(key)})
        for value in values:
            try:
                validator.validate(value)
            except Exception as error:
                failures.append(f"{trial['name']} {key}: {value!r:.80}: {type(error).__name__}")
name = f"jsonschema {version('jsonschema')}, Python {platform.python_version()}"
json.dump([{"name": name, "failures": failures}], sys.stdout)
