"""The IAM actions that a recorded call needs, and whether a role grants them."""

from fnmatch import fnmatchcase

ACCOUNT = "us-east-1:000000000000"
WRITES = {"Put": "PutItem", "Delete": "DeleteItem", "ConditionCheck": "ConditionCheckItem"}


def table(name, index=None):
    return f"arn:aws:dynamodb:{ACCOUNT}:table/{name}" + (f"/index/{index}" if index else "")


def needs(call):
    """As (action, resource). A call that this does not know is an error, never a pass."""
    operation, given = call["operation"], call["parameters"]
    match call["service"], operation:
        case "dynamodb", "TransactWriteItems":
            writes = (next(iter(each.items())) for each in given["TransactItems"])
            return {
                (f"dynamodb:{WRITES[kind]}", table(write["TableName"])) for kind, write in writes
            }
        case "dynamodb", "BatchGetItem":
            return {("dynamodb:BatchGetItem", table(name)) for name in given["RequestItems"]}
        case "dynamodb", _:
            return {(f"dynamodb:{operation}", table(given["TableName"], given.get("IndexName")))}
        case "sqs", _:
            queue = given["QueueUrl"].rpartition("/")[2]
            return {(f"sqs:{operation.removesuffix('Batch')}", f"arn:aws:sqs:{ACCOUNT}:{queue}")}
        case "s3", "HeadObject":
            bucket = f"arn:aws:s3:::{given['Bucket']}"
            return {("s3:GetObject", f"{bucket}/{given['Key']}"), ("s3:ListBucket", bucket)}
        case "s3", _:
            return {(f"s3:{operation}", f"arn:aws:s3:::{given['Bucket']}/{given['Key']}")}
        case "sns", "Publish":
            return {("sns:Publish", given.get("TopicArn") or given["PhoneNumber"])}
        case "secretsmanager", _:
            return {(f"secretsmanager:{operation}", given["SecretId"])}
        case "apigatewaymanagementapi", "PostToConnection":
            stage = call["endpoint"].partition("/execute-api/")[2]
            path = f"{stage}/POST/@connections/{given['ConnectionId']}"
            return {("execute-api:ManageConnections", f"arn:aws:execute-api:{ACCOUNT}:{path}")}
    raise AssertionError(f"say which permission {call['service']} {operation} needs")


def is_granted(statements, action, resource):
    def covers(statement):
        patterns = statement.get("Resource") or statement["NotResource"]
        return any(fnmatchcase(resource, each) for each in patterns) == ("Resource" in statement)

    return any(action in each["Action"] and covers(each) for each in statements)
