"""The study: its input models, their checks, and the scenarios that horizons and regimes make of it."""

from sccverify.study.catalog_figures import TypeLibrary
from sccverify.study.draft import UNREADABLE, Draft
from sccverify.study.elements.element import ElementTable
from sccverify.study.equipment import Equipment
from sccverify.study.fault_levels import FaultLevels
from sccverify.study.fields import FieldSpec, builtin_packs, fields_of, spec_of, unit_of
from sccverify.study.models.settings import FAULTS, Settings
from sccverify.study.models.tables import BAY_TABLES, SOURCE_TABLES, TABLES, TERMINALS
from sccverify.study.scenario import ELEMENTS, Scenario
from sccverify.study.schema import json_schema
from sccverify.study.study import Study, build_study, pick_scenarios
from sccverify.study.table import Table
from sccverify.study.values import parse_value
from sccverify.study.vector_group import Winding, parse_vector_group
from sccverify.study.what_if import Alteration, WhatIf

KINDS = builtin_packs().equipment_kinds

__all__ = [
    "BAY_TABLES",
    "ELEMENTS",
    "FAULTS",
    "KINDS",
    "SOURCE_TABLES",
    "TABLES",
    "TERMINALS",
    "UNREADABLE",
    "Alteration",
    "Draft",
    "ElementTable",
    "Equipment",
    "FaultLevels",
    "FieldSpec",
    "Scenario",
    "Settings",
    "Study",
    "Table",
    "TypeLibrary",
    "WhatIf",
    "Winding",
    "build_study",
    "builtin_packs",
    "fields_of",
    "json_schema",
    "parse_value",
    "parse_vector_group",
    "pick_scenarios",
    "spec_of",
    "unit_of",
]
