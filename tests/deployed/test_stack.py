"""One stack, deployed by the real command, and taken through its life in this order."""

import io
import json
import time
from types import SimpleNamespace

import boto3
import httpx
import openpyxl
import pytest
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

from chalicelib.accounts.organisations import Organisation
from chalicelib.core.errors import StateError
from chalicelib.core.ids import new_id, new_secret
from chalicelib.core.ports import Lane
from chalicelib.core.runtime import using
from chalicelib.inbound import intake
from chalicelib.inbound.by_mail import receive_mail
from chalicelib.inbound.ingestion import IngestMessage
from chalicelib.places.boundary_sets import Jurisdictions
from infra.compute import handlers
from infra.storage import NEVER_REPLACED
from infra.template import template
from rebato.aws.archives import unpack, unpacked_bytes
from rebato.aws.deployment import Deployment
from rebato.aws.layer import check_works
from rebato.aws.packaging import MAX_UNPACKED_BYTES, check_imports, run_isolated
from rebato.aws.stack import Stack
from rebato.aws.stage import stack_stage
from rebato.bench.cold_import import startup_modules
from rebato.client import Api
from rebato.demo.district import build_district, sample_mail
from rebato.demo.drill import live_socket, wait_for
from rebato.demo.ocean import ocean_centres
from rebato.embedded.lambda_events import mail_event
from rebato.standins.network import Network
from tests.deployed.conftest import STACK
from tests.deployed.permissions import is_granted, needs
from tests.support.brigade import PASSWORD
from tests.support.command import rebato, rebato_json
from tests.support.importing import Upload

pytestmark = pytest.mark.usefixtures("deployed")

DIRECT_UPLOAD_BYTES = 50 * 1024 * 1024


def physical_ids(*names):
    describe = boto3.client("cloudformation").describe_stack_resource
    found = (describe(StackName=STACK, LogicalResourceId=name) for name in names)
    return [each["StackResourceDetail"]["PhysicalResourceId"] for each in found]


@pytest.fixture(scope="module")
def admin(deployed):
    with httpx.Client(base_url=Stack(STACK).outputs()["PublicUrl"], timeout=60) as http:
        yield Api(http).join(deployed["invitation_url"], "admin", PASSWORD)


@pytest.fixture(scope="module")
def unpacked(deployed, tmp_path_factory):
    stack, folder = Stack(STACK), tmp_path_factory.mktemp("zip")
    bucket, keys = stack.outputs()["CodeBucket"], stack.parameters()
    for key, name in (("CodeKey", "rebato.zip"), ("LayerKey", "layer.zip")):
        boto3.client("s3").download_file(bucket, keys[key], str(folder / name))
    return unpack(folder / "rebato.zip", folder / "contents")


def test_the_printed_invitation_lets_the_first_admin_in(admin):
    assert admin.get("/v1/me")["organisation"]["name"] == "Saku Rescue"


def test_the_zip_is_within_lambdas_limits_and_imports_with_nothing_else(unpacked):
    assert unpacked.with_name("rebato.zip").stat().st_size < DIRECT_UPLOAD_BYTES
    assert sum(path.stat().st_size for path in unpacked.rglob("*")) < MAX_UNPACKED_BYTES
    check_imports(unpacked)

    (unpacked / "segno").rename(unpacked / "hidden")
    with pytest.raises(StateError, match="segno"):
        check_imports(unpacked)
    (unpacked / "hidden").rename(unpacked / "segno")


def test_the_layer_is_within_lambdas_limits_and_is_tried_for_more_than_importing(unpacked):
    zips = [unpacked.with_name(name) for name in ("rebato.zip", "layer.zip")]
    libraries = unpack(zips[1], unpacked.with_name("layer")) / "python"
    assert zips[1].stat().st_size < DIRECT_UPLOAD_BYTES
    assert sum(map(unpacked_bytes, zips)) < 0.85 * MAX_UNPACKED_BYTES

    next(libraries.rglob("proj.db")).unlink()

    with pytest.raises(StateError, match=r"layer does not work.*PROJ"):
        check_works(unpacked, libraries)


def test_the_fanout_function_loads_no_geometry_library_and_the_others_no_provider(unpacked):
    def loaded(function):
        code = f"import {', '.join(startup_modules(function))}; print(*sys.modules)"
        return set(run_isolated(unpacked, code).stdout.split())

    assert "firebase_admin" in loaded("fanout")
    assert not loaded("fanout") & {"shapely", "pyproj", "numpy", "osmium", "grpc"}
    assert not loaded("api") & {"firebase_admin", "twilio.rest"}


def test_the_zip_can_use_a_real_service_accounts_key(unpacked):
    code = """
import json
from cryptography.hazmat.primitives import serialization as s
from cryptography.hazmat.primitives.asymmetric import rsa
from chalicelib.channels.fcm import Fcm
key = rsa.generate_private_key(65537, 2048)
pem = key.private_bytes(s.Encoding.PEM, s.PrivateFormat.PKCS8, s.NoEncryption()).decode()
account = {"type": "service_account", "project_id": "p", "private_key": pem,
           "client_email": "a@p.example", "token_uri": "http://127.0.0.1:9/token"}
print(len(Fcm.from_service_account(json.dumps(account)).app.credential.signer.sign(b"x")))
"""
    result = run_isolated(unpacked, code)

    assert result.stdout.strip() == "256", result.stderr


def test_the_alarm_drill_passes(shared):
    mail = shared("samples/alarms/ee_order.eml")

    result = rebato_json("drill", "--stack", STACK, "--mail", mail)

    events = [entry["event"] for entry in result["timeline"]]
    assert "The chief's screen is told over the WebSocket" in events
    assert "Saku 31 is confirmed, with 4 coming" in events


def test_the_demand_drill_passes_and_leaves_no_centre_behind(admin):
    result = rebato_json("drill", "demand", "--stack", STACK)

    assert "The figures: 2 answered" in result["timeline"][-2]["event"]
    assert admin.get("/v1/centres")["items"] == []
    with using(Stack(STACK).runtime()):
        assert [own for own in Jurisdictions.of_everyone() if own.sets] == []
        assert Organisation.get(admin.get("/v1/me")["organisation"]["id"]).receives_sms()


def next_of(kind, socket, is_wanted=lambda _message: True):
    while True:
        message = json.loads(socket.recv(30))
        if message["type"] == kind and is_wanted(message):
            return message
        assert message["type"] != "refused", message


def send(socket, kind, **fields):
    socket.send(json.dumps({"type": kind, **fields}))


def test_a_citizen_and_an_agent_signal_write_and_show_a_photo_in_their_room():
    with stack_stage(Stack(STACK), Network()) as stage, ocean_centres(stage) as ocean:
        phone, desk, here = (
            stage.api.signed_in(f"rbh_{new_secret()}"),
            ocean.longest_idle.api,
            ocean.point(-0.5),
        )
        wait_for("coverage", lambda: phone.post("/v1/help/coverage", **here)["centre"])
        path = f"/v1/demands/{phone.post('/v1/help/demand', fix=here)['id']}"
        wait_for("the offer", ocean.longest_idle.demand_id)
        desk.post(f"{path}/answer")
        hers, his = (
            phone.post("/v1/help/room", page=new_id()),
            desk.post(f"{path}/room", page=new_id()),
        )
        her_api, his_api = (stage.api.signed_in(each["room_pass"]) for each in (hers, his))

        with connect(his["socket_url"], proxy=None, open_timeout=30) as agent:
            with connect(hers["socket_url"], proxy=None, open_timeout=30) as citizen:
                with pytest.raises(InvalidStatus, match=r"40[13]"):
                    connect(hers["socket_url"], proxy=None, open_timeout=30)
                send(citizen, "hello", echo=7)
                [link] = next_of("state", citizen, lambda state: state["echo"] == 7)["links"]

                offer = {"type": "offer", "sdp": "v=0\r\nm=audio 9 RTP 111\r\na=sendrecv\r\n"}
                send(
                    citizen,
                    "signal",
                    peer_id=link["peer_id"],
                    link_id=link["id"],
                    description=offer,
                )
                relayed = next_of("signal", agent)
                assert (relayed["peer_id"], relayed["description"]) == ("citizen", offer)

                send(citizen, "say", number=1, text="Põleb")
                assert next_of("entry", agent)["text"] == "Põleb"

                upload = her_api.post(
                    "/v1/room/uploads", id=new_id(), kind="photo", content_type="image/png", size=5
                )
                send(citizen, "say", number=2, upload_id=upload["upload_id"])
                assert "not been uploaded" in next_of("refused", citizen)["detail"]
                headers = {"Content-Type": "image/png", "If-None-Match": "*"}
                stage.api.http.put(
                    upload["url"], content=b"photo", headers=headers
                ).raise_for_status()
                send(citizen, "say", number=2, upload_id=upload["upload_id"])
                shown = his_api.get(f"/v1/room/uploads/{next_of('entry', agent)['upload_id']}")
                assert stage.api.http.get(shown["url"]).content == b"photo"

                send(citizen, "restart", link_id=link["id"])
                newer = next_of("state", agent, lambda state: link["id"] not in str(state["links"]))

            def shows_her_away(state):
                connected = [each["id"] for each in state["participants"] if each["is_connected"]]
                return state["version"] > newer["version"] and connected == [his["participant_id"]]

            next_of("state", agent, shows_her_away)
        desk.post(f"{path}/end", outcome="advised")


def test_a_push_that_fails_comes_back_by_the_stream_and_sns_stands_in_for_twilio():
    network = Network(faults={"fcm": "down", "twilio": "down"})
    with stack_stage(Stack(STACK), network) as stage:
        district = build_district(stage)
        person = district.people[1]
        with live_socket(person.app) as socket:
            socket.send("ping")
            wait_for("a pong", lambda: json.loads(socket.recv(30)).get("pong"))
        # Large enough to be kept as a file.
        stage.send_mail(sample_mail() + b"x" * 20_000, district.secret_address)
        wait_for("the SMS", lambda: network.to(person.number) and "fcm" in network.requests)
        network.faults.clear()

        wait_for("the push", lambda: network.to(person.push_address))

    assert network.to(person.number)[0].provider == "sns"


def test_a_mail_whose_first_call_fails_comes_back_through_its_queue(cloud):
    network, message_id = Network(), "late"
    with stack_stage(Stack(STACK), network) as stage:
        district = build_district(stage)
        event = json.dumps(mail_event(message_id, district.secret_address))
        boto3.client("lambda").invoke(
            FunctionName=f"{STACK}-mail", InvocationType="Event", Payload=event
        )
        wait_for("a try", lambda: any("mail/late" in str(call) for call in cloud.calls()))

        stage.runtime.files.put(f"mail/{message_id}", sample_mail())

        assert wait_for("the SMS", lambda: network.to(district.people[1].number))


def test_a_gauss_krueger_alarm_is_read_by_every_function_that_may_meet_it(shared, monkeypatch):
    fax, network = shared("samples/alarms/de_alarmfax_gk.txt").read_text(), Network()

    def alarm(number):
        head = "From: fax@centre.example\nContent-Type: text/plain; charset=iso-8859-1\n\n"
        return (head + fax.replace("0417", f"041{number}")).encode("latin-1")

    with stack_stage(Stack(STACK), network) as stage:
        district = build_district(stage)
        chief, [unit, *_] = district.chief, district.chief.get("/v1/units")["items"]

        def secret_of(**source):
            made = chief.post(
                "/v1/sources", name="Fax", crs="EPSG:31468", default_unit_id=unit["id"], **source
            )
            return chief.post(f"/v1/sources/{made['id']}/secret")["secret"]

        def readings():
            found = [each["reading"] for each in chief.get("/v1/messages")["items"]]
            return len(list(filter(None, found))) == 3 and found

        key = secret_of(kind="api", layout="auto")
        address = secret_of(kind="mail", layout="auto", senders=["fax@centre.example"])
        headers = {"Content-Type": "message/rfc822"}
        posted = stage.api.http.post(
            "/v1/source/mail", content=alarm(1), headers=headers, auth=("centre", key)
        )
        posted.raise_for_status()
        stage.send_mail(alarm(2), address)
        # As the former release left it, had its receiver died: a job in the urgent lane.
        monkeypatch.setattr(IngestMessage, "LANE", Lane.URGENT)
        monkeypatch.setattr(intake, "ingest_now", lambda message: message)
        with using(stage.runtime):
            receive_mail(alarm(3), [address], lambda _sender: False)

        for reading in wait_for("three readings", readings):
            assert reading["address"].startswith("Am Föhrenbühl 7 a")
            position = reading["position"]["latitude"], reading["position"]["longitude"]
            assert position == pytest.approx((48.3105, 10.9402), abs=1e-4)


def imported(api, kind, content, file_name):
    in_real_time = SimpleNamespace(wait=lambda seconds: time.sleep(seconds / 2))
    upload = Upload(in_real_time, api, kind, content, file_name).preview().confirm()
    assert upload["state"] == "done", upload["cause"]


def test_a_workbook_arrives_as_bytes_and_is_imported(admin):
    file, workbook = io.BytesIO(), openpyxl.Workbook()
    for row in (("Name", "Latitude", "Longitude"), ("Jõe hydrant", 59.3, 24.66)):
        workbook.active.append(row)
    workbook.save(file)

    imported(admin, "water", file.getvalue(), "hydrants.xlsx")

    assert [each["name"] for each in admin.get("/v1/water")["items"]] == ["Jõe hydrant"]


def test_a_boundary_in_a_national_grid_is_imported_and_answers_a_lookup(admin):
    west, south, east, north = 4431000, 5321000, 4433000, 5322000
    ring = [[west, south], [east, south], [east, north], [west, north], [west, south]]
    area = {"type": "Polygon", "coordinates": [ring]}
    collection = {
        "type": "FeatureCollection",
        "crs": {"type": "name", "properties": {"name": "EPSG:31468"}},
        "features": [{"type": "Feature", "properties": {"name": "Dießen"}, "geometry": area}],
    }

    imported(admin, "jurisdictions", json.dumps(collection), "areas.geojson")

    found = admin.post("/v1/lookup", latitude=48.02669, longitude=11.08597)
    assert found["jurisdiction"] == "Dießen"


def test_the_heartbeat_gets_through(admin):
    fields = ("version", "account", "region", "detail", "detail-type", "source", "time", "id")
    event = dict.fromkeys((*fields, "resources"), "")

    boto3.client("lambda").invoke(FunctionName=f"{STACK}-sweep", Payload=json.dumps(event))

    wait_for("a heartbeat", lambda: admin.get("/v1/health")["vitals"]["heartbeat_is_alive"])
    health = admin.get("/v1/health")
    assert (health["faults"], health["dead_letters"]) == (0, 0)


def test_every_call_that_the_functions_made_is_allowed_by_their_roles(cloud):
    iam, functions = boto3.client("iam"), boto3.client("lambda")

    def statements_of(function):
        role = functions.get_function_configuration(FunctionName=function)["Role"].split("/")[-1]
        return iam.get_role_policy(RoleName=role, PolicyName="rebato")["PolicyDocument"][
            "Statement"
        ]

    needed = {(call["function"], *need) for call in cloud.calls() for need in needs(call)}
    roles = {f"{STACK}-{name}": statements_of(f"{STACK}-{name}") for name in handlers()}

    assert {function for function, *_ in needed} == set(roles)
    assert [each for each in needed if not is_granted(roles[each[0]], *each[1:])] == []
    for function, *need in needed:
        if function.endswith("api"):
            assert not is_granted(roles[f"{STACK}-relay"], *need) or need[0] == "sqs:SendMessage"
    # These reach S3 from a browser, or only after the retention.
    recording = f"arn:aws:s3:::{physical_ids('FilesBucket')[0]}/rooms/a/b"
    assert {
        action: {
            name
            for name in handlers()
            if is_granted(roles[f"{STACK}-{name}"], f"s3:{action}Object", recording)
        }
        for action in ("Put", "Get", "Delete")
    } == {"Put": {"api"}, "Get": {"api", "message"}, "Delete": {"routine"}}


def test_the_heavy_libraries_came_from_the_layer_and_never_into_the_fanout_function(cloud):
    loaded = {
        (call["function"].removeprefix(f"{STACK}-"), library, path)
        for call in cloud.calls()
        for library, path in call["libraries"].items()
    }

    used = {(function, library) for function, library, _ in loaded}
    assert used >= {("routine", "openpyxl"), ("routine", "pyproj"), ("api", "shapely")}
    assert used >= {(function, "pyproj") for function in ("api", "mail", "reading")}
    assert "fanout" not in dict(used)
    assert [path for *_, path in loaded if "/layer_0/python/" not in path] == []


def test_cloudfront_serves_the_pages_and_the_runbook_with_security_headers(cloud):
    outputs, s3 = Stack(STACK).outputs(), boto3.client("s3")
    host, bucket = outputs["CloudFrontHost"], outputs["PagesBucket"]
    # The emulator's CloudFront reaches S3 without TLS, which the bucket rightly denies.
    policy = json.loads(s3.get_bucket_policy(Bucket=bucket)["Policy"])
    policy["Statement"] = [each for each in policy["Statement"] if each["Effect"] == "Allow"]
    s3.put_bucket_policy(Bucket=bucket, Policy=json.dumps(policy))

    def get(path):
        return httpx.get(cloud.url + path, headers={"Host": host, "X-Forwarded-Proto": "https"})

    assert get("/").headers["location"] == "/console/"
    for path in ("/console/", "/crew/", "/help/", "/runbook/"):
        page = get(path)
        assert (page.status_code, page.headers["content-type"]) == (200, "text/html")
        assert "default-src 'self'" in page.headers["content-security-policy"]
    assert (
        f"https://{physical_ids('FilesBucket')[0]}.s3." in page.headers["content-security-policy"]
    )
    assert get("/demo/").status_code in (403, 404)


def test_the_doctor_reaches_the_stack():
    findings = json.loads(rebato("doctor", "--stack", STACK, "--json").stdout)["findings"]

    levels = {finding["check"]: finding["level"] for finding in findings}
    assert (levels["stack"], levels["heartbeat"], levels["alerts"]) == ("ok", "ok", "problem")


def test_deploying_again_changes_the_stack_in_place_and_keeps_its_data(admin):
    before = physical_ids(*NEVER_REPLACED, "HeavyLibraries")

    result = rebato("deploy", "--alert-email", "chief@brigade.example", "--json")

    again = json.loads(result.stdout)
    assert "Building the functions" in result.stderr
    assert "Building the layer" not in result.stderr
    assert (again["changed"], again["invitation_url"]) == (True, None)
    assert physical_ids(*NEVER_REPLACED, "HeavyLibraries") == before
    providers = admin.get("/v1/status")["providers"]
    assert {each["readiness"] for each in providers} == {"stand_in"}


def test_settings_that_lack_the_stacks_providers_are_refused(tmp_path):
    (tmp_path / "settings.env").touch(mode=0o600)

    result = rebato("deploy", "--settings", tmp_path / "settings.env")

    assert "lacks the stack's fcm, twilio, sns" in result.stderr
    assert Stack(STACK).runtime().settings.twilio


def test_a_template_that_would_replace_the_table_is_refused(cloud, admin):
    stack, wanted = Stack(STACK), template(cloud.url)
    wanted["Resources"]["Table"]["Properties"]["TableName"] = "another"
    url = Deployment(stack, print).upload("templates/bad.json", json.dumps(wanted).encode())

    with pytest.raises(StateError, match="would replace Table"):
        stack.update(url, stack.parameters(), print)

    assert admin.get("/v1/me")["member"]["login"] == "admin"


def test_a_brigade_moves_from_one_machine_to_a_new_stack_and_back(tmp_path):
    created = rebato_json("init", "--name", "Kiisa", "--country", "EE", "--data", tmp_path / "a")
    there = rebato_json("backup", tmp_path / "there.zip", "--data", tmp_path / "a")
    moved = rebato_json("deploy", "--stack", "moved", "--empty")

    rebato_json("restore", there["path"], "--stack", "moved")

    with httpx.Client(base_url=moved["console_url"].removesuffix("console/"), timeout=60) as http:
        admin = Api(http).join(created["invitation_url"], "kiisa", PASSWORD)
        assert admin.get("/v1/me")["organisation"]["name"] == "Kiisa"
    back = rebato_json("backup", tmp_path / "back.zip", "--stack", "moved")
    assert rebato_json("restore", back["path"], "--data", tmp_path / "b")["organisations"] == [
        "Kiisa"
    ]
    assert "real messages" in rebato("drill", "--stack", "moved").stderr
