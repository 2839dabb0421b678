"""The REST API, with one resource per route as Chalice expects, and the WebSocket API."""

import json
from typing import Any

from app import app
from chalicelib.core.ids import derived_id
from infra.addresses import STAGE
from infra.cfn import Json, Resources, ref, resource, sub
from infra.compute import function_id, invocation_uri, may_invoke

# Each method has a bucket of its own, so a flood on one route leaves the alarms' routes open.
_REST_THROTTLES = {("/*", "*"): 500, ("/~1v1~1session", "POST"): 10}
# Text goes as it is typed, a few messages a second from each writer, and each is sent on to all.
_SOCKET_THROTTLE = 2000
_ALWAYS_TEXT = {"application/json", "application/x-www-form-urlencoded"}


def _called_through(api: str) -> Json:
    return sub(
        f"arn:${{AWS::Partition}}:execute-api:${{AWS::Region}}:${{AWS::AccountId}}:${{{api}}}/*"
    )


def _throttle(per_second: int) -> Json:
    return {"ThrottlingRateLimit": per_second, "ThrottlingBurstLimit": 2 * per_second}


def binary_media_types() -> list[str]:
    """API Gateway takes a body of any other type for UTF-8, and replaces the bytes that are not."""
    views: list[Any] = [
        each.view_function for path in app.routes.values() for each in path.values()
    ]
    return sorted({kind for view in views for kind in view.route.takes} - _ALWAYS_TEXT)


def rest_api() -> Resources:
    integration = {"type": "aws_proxy", "httpMethod": "POST", "uri": invocation_uri("api")}
    operation = {"responses": {}, "x-amazon-apigateway-integration": integration}
    paths = {
        path: dict.fromkeys(map(str.lower, app.routes[path]), operation) for path in app.routes
    }
    binary = binary_media_types()
    # A deployment is a snapshot: only one with a new name publishes changed routes or types.
    deployment = "RestDeployment" + derived_id(json.dumps([paths, binary], sort_keys=True))[:10]
    info = {"title": ref("AWS::StackName"), "version": "1"}
    # Also in the body, since an update imports that over whatever else was set.
    body = {
        "swagger": "2.0",
        "info": info,
        "paths": paths,
        "x-amazon-apigateway-binary-media-types": binary,
    }
    return {
        "RestApi": resource(
            "ApiGateway::RestApi",
            Name=ref("AWS::StackName"),
            EndpointConfiguration={"Types": ["REGIONAL"]},
            BinaryMediaTypes=binary,
            Body=body,
        ),
        "ApiPermission": may_invoke("api", "apigateway", SourceArn=_called_through("RestApi")),
        deployment: resource("ApiGateway::Deployment", RestApiId=ref("RestApi")),
        "RestStage": resource(
            "ApiGateway::Stage",
            RestApiId=ref("RestApi"),
            DeploymentId=ref(deployment),
            StageName=STAGE,
            MethodSettings=[
                {"ResourcePath": path, "HttpMethod": method, **_throttle(rate)}
                for (path, method), rate in _REST_THROTTLES.items()
            ],
        )
        # New routes go live only once the code that serves them has.
        | {"DependsOn": [function_id("api")]},
    }


def socket_api() -> Resources:
    api = ref("SocketApi")
    resources = {
        "SocketApi": resource(
            "ApiGatewayV2::Api",
            Name=sub("${AWS::StackName}-live"),
            ProtocolType="WEBSOCKET",
            RouteSelectionExpression="$request.body.action",
        ),
        "SocketStage": resource(
            "ApiGatewayV2::Stage",
            ApiId=api,
            StageName=STAGE,
            AutoDeploy=True,
            DefaultRouteSettings=_throttle(_SOCKET_THROTTLE),
        ),
    }
    for route_key, handler in app.websocket_handlers.items():
        name, title = handler.name, handler.name.title()
        resources[f"{title}Integration"] = resource(
            "ApiGatewayV2::Integration",
            ApiId=api,
            IntegrationType="AWS_PROXY",
            IntegrationUri=invocation_uri(name),
        ) | {"DependsOn": [function_id(name)]}
        resources[f"{title}Route"] = resource(
            "ApiGatewayV2::Route",
            ApiId=api,
            RouteKey=route_key,
            Target=sub(f"integrations/${{{title}Integration}}"),
        )
        resources[f"{title}Permission"] = may_invoke(
            name, "apigateway", SourceArn=_called_through("SocketApi")
        )
    return resources
