"""Loaded into the emulator's Lambda processes, where it writes down every call to AWS."""

import json
import os
import sys
from importlib.machinery import PathFinder
from pathlib import Path

HEAVY = {"numpy", "shapely", "pyproj", "mgrs", "openpyxl", "shapefile", "pypdf"}


class Recorder:
    @staticmethod
    def find_spec(name, path, _target=None):
        if name != "botocore.client":
            return None
        spec = PathFinder.find_spec(name, path)
        execute = spec.loader.exec_module

        def execute_and_patch(module):
            execute(module)
            module.BaseClient._make_api_call = recording(module.BaseClient._make_api_call)  # noqa: SLF001

        spec.loader.exec_module = execute_and_patch
        return spec


def recording(make_call):
    def record(client, operation, parameters):
        call = {
            "function": os.environ["AWS_LAMBDA_FUNCTION_NAME"],
            "service": client.meta.service_model.service_name,
            "endpoint": client.meta.endpoint_url,
            "operation": operation,
            "parameters": parameters,
            "libraries": {name: sys.modules[name].__file__ for name in HEAVY & sys.modules.keys()},
        }
        with Path(os.environ["RECORD_CALLS_TO"]).open("a") as log:
            log.write(json.dumps(call, default=repr) + "\n")
        return make_call(client, operation, parameters)

    return record
