import json
import re
import tomllib

import pytest
from jsonschema import Draft202012Validator

from tests.case.support import LAP
from workbench.case.case_file import build_case, load_case
from workbench.case.schema.json_schema import case_schema
from workbench.case.shipped import shipped_cases

FILES = shipped_cases()
TEMPLATE = FILES["template-bracket"]


@pytest.fixture(scope="module")
def validator():
    schema = json.loads(json.dumps(case_schema(), allow_nan=False))
    Draft202012Validator.check_schema(schema)
    return Draft202012Validator(schema)


@pytest.mark.parametrize("name", FILES)
def test_every_shipped_case_meets_the_schema_and_loads_without_warnings(validator, name):
    validator.validate(tomllib.loads(FILES[name].read_text(encoding="utf-8")))
    assert load_case(FILES[name]).joint.warnings == ()


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("thickness", "thicknes"),
        ('"rigid"', '"stiff"'),
        ("[6000, 0]", "[6000]"),
        ("= 15", "= true"),
    ],
)
def test_the_schema_marks_mistakes(validator, old, new):
    assert validator.is_valid(tomllib.loads(LAP))
    assert not validator.is_valid(tomllib.loads(LAP.replace(old, new)))


def test_the_template_is_valid_with_its_optional_lines_switched_on():
    text = re.sub(r"(?m)^# (?=\[|\w+ = )", "", TEMPLATE.read_text(encoding="utf-8"))
    joint = build_case(tomllib.loads(text)).joint
    assert joint.bolts["A"].plates == ("bracket", "column")
    assert [hole.name for hole in joint.plates["bracket"].holes] == ["A", "B", "H"]
