"""Answers that AWS documents but an emulator never gives."""

import pytest
from botocore.stub import Stubber

from chalicelib.aws import dynamodb, table
from chalicelib.aws.sockets import GatewaySockets
from chalicelib.aws.sqs import SqsQueue
from chalicelib.core.errors import UnavailableError
from chalicelib.core.jobs import TryAgainError
from chalicelib.core.ports import Lane, Nudge
from chalicelib.core.store import ABSENT, Item, Key, Put, Query

A, B = (Item(Key("P", name), "thing", 1, 1, "{}") for name in "ab")


@pytest.fixture
def stub(aws_session):
    stubbers = []

    def stub(service):
        stubbers.append(Stubber(aws_session.client(service, endpoint_url="http://127.0.0.1:9")))
        stubbers[-1].activate()
        return stubbers[-1]

    yield stub
    for stubber in stubbers:
        stubber.assert_no_pending_responses()


def cancel(stubber, reason):
    fields = {"CancellationReasons": [{"Code": "None"}, {"Code": reason}]}
    stubber.add_client_error(
        "transact_write_items", "TransactionCanceledException", modeled_fields=fields
    )


def test_a_transaction_that_collides_or_is_throttled_is_sent_again(stub):
    db = stub("dynamodb")
    cancel(db, "TransactionConflict")
    cancel(db, "ThrottlingError")
    db.add_response("transact_write_items", {})

    dynamodb.DynamoStore(db.client, "t").commit([Put(A, ABSENT), Put(B, ABSENT)])

    db.assert_no_pending_responses()


def test_a_transaction_that_is_refused_for_good_is_not_taken_for_a_lost_race(stub):
    db = stub("dynamodb")
    cancel(db, "ValidationError")

    with pytest.raises(UnavailableError):
        dynamodb.DynamoStore(db.client, "t").commit([Put(A, ABSENT), Put(B, ABSENT)])


def test_a_put_that_meets_its_own_first_attempt_has_succeeded(stub, monkeypatch):
    monkeypatch.setattr(dynamodb, "new_id", lambda: "mine")
    db = stub("dynamodb")
    standing = {"Item": {"write_id": {"S": "mine"}}}
    db.add_client_error("put_item", "ConditionalCheckFailedException", modeled_fields=standing)

    dynamodb.DynamoStore(db.client, "t").commit([Put(A, ABSENT)])

    db.assert_no_pending_responses()


def test_keys_that_a_batch_left_over_are_asked_for_again(stub):
    db = stub("dynamodb")
    left_over = {"t": {"Keys": [table.encode_key(B.key)]}}
    db.add_response(
        "batch_get_item", {"Responses": {"t": [table.encode(A)]}, "UnprocessedKeys": left_over}
    )
    db.add_response("batch_get_item", {"Responses": {"t": [table.encode(B)]}})

    assert dynamodb.DynamoStore(db.client, "t").get_many([A.key, B.key]) == {A.key: A, B.key: B}


def test_an_empty_page_is_not_the_end(stub):
    db = stub("dynamodb")
    db.add_response("query", {"Items": [], "LastEvaluatedKey": table.encode_key(A.key)})
    db.add_response("query", {"Items": [table.encode(B)]})

    assert dynamodb.DynamoStore(db.client, "t").query(Query("P")).items == [B]


def test_a_failure_inside_a_successful_sqs_batch_is_noticed(stub):
    sqs = stub("sqs")
    failed = [{"Id": "0", "SenderFault": False, "Code": "InternalError"}]
    sqs.add_response("send_message_batch", {"Successful": [], "Failed": failed})

    with pytest.raises(UnavailableError):
        SqsQueue(sqs.client, {Lane.URGENT: "url"}).offer([Nudge("job", "kind", Lane.URGENT)])


def test_a_gone_socket_is_reported_and_a_throttled_one_tried_again(stub):
    gateway = stub("apigatewaymanagementapi")
    gateway.add_response("post_to_connection", {}, {"ConnectionId": "here", "Data": b"{}"})
    gateway.add_client_error("post_to_connection", "GoneException")
    gateway.add_client_error("post_to_connection", "LimitExceededException")
    sockets = GatewaySockets(gateway.client)

    assert sockets.send(["here"], "{}") == []
    assert sockets.send(["left"], "{}") == ["left"]
    with pytest.raises(TryAgainError):
        sockets.send(["busy"], "{}")
