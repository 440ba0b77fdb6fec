import subprocess
import sys

LOAD = """
from prefect.flows import load_flow_from_entrypoint
flow = load_flow_from_entrypoint("gleitwerk.flows.intake.intake")
print(flow.name, *flow.parameters.required)
"""


def test_a_worker_finds_the_flow_that_the_releases_deployments_name(machine, tmp_path):
    environment = machine.environment | {"PREFECT_HOME": str(tmp_path), "DO_NOT_TRACK": "1"}
    printed = subprocess.check_output([sys.executable, "-c", LOAD], env=environment, cwd=tmp_path, text=True)
    assert printed.split() == ["gleitwerk-intake", "folder"]
