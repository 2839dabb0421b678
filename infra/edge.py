"""CloudFront: the pages from S3 and the API under /v1, at one address."""

from functions.http.call import EDGE_HEADER
from functions.http.page_policy import REFERRER_POLICY, content_security_policy
from infra.addresses import FILES_ORIGIN, STAGE, gateway_host
from infra.cfn import Json, Resources, attribute, ref, resource, sub, when

# The ids of AWS's managed policies.
_CACHING_DISABLED = "4135ea2d-6df8-44a3-9df3-4b5a84be39ad"
_CACHING_OPTIMIZED = "658327ea-f89d-4fab-a63d-7e88639e58f6"
_ALL_VIEWER_EXCEPT_HOST = "b689b0a8-53d0-40ab-baf2-68738e2966ac"

_TWO_YEARS_SECONDS = 2 * 365 * 24 * 3600
_FOLDER_TO_INDEX = """function handler(event) {
  var request = event.request;
  if (/^\\/[a-z]*$/.test(request.uri)) {
    var location = request.uri === "/" ? "/console/" : request.uri + "/";
    return { statusCode: 302, headers: { location: { value: location } } };
  }
  if (request.uri.endsWith("/")) request.uri += "index.html";
  return request;
}"""


def edge() -> Resources:
    return {
        "PagesAccess": resource(
            "CloudFront::OriginAccessControl",
            OriginAccessControlConfig={
                "Name": _global_name(),
                "OriginAccessControlOriginType": "s3",
                "SigningBehavior": "always",
                "SigningProtocol": "sigv4",
            },
        ),
        "FolderToIndex": resource(
            "CloudFront::Function",
            Name=_global_name(),
            AutoPublish=True,
            FunctionCode=_FOLDER_TO_INDEX,
            FunctionConfig={"Comment": "Serves a folder's index.", "Runtime": "cloudfront-js-2.0"},
        ),
        "SecurityHeaders": resource(
            "CloudFront::ResponseHeadersPolicy",
            ResponseHeadersPolicyConfig={
                "Name": _global_name(),
                "SecurityHeadersConfig": _headers(),
            },
        ),
        "Distribution": resource("CloudFront::Distribution", DistributionConfig=_distribution()),
    }


def _global_name() -> Json:
    return sub("${AWS::StackName}-${AWS::Region}")


def _headers() -> Json:
    sockets_from = f"wss://{gateway_host('SocketApi')}"
    csp = content_security_policy("${MapTileOrigin}", sockets_from, FILES_ORIGIN)
    headers: dict[str, Json] = {
        "ContentSecurityPolicy": {"ContentSecurityPolicy": sub(csp)},
        "ContentTypeOptions": {},
        "ReferrerPolicy": {"ReferrerPolicy": REFERRER_POLICY},
        "StrictTransportSecurity": {"AccessControlMaxAgeSec": _TWO_YEARS_SECONDS},
    }
    return {name: header | {"Override": True} for name, header in headers.items()}


def _distribution() -> Json:
    own_certificate = {
        "AcmCertificateArn": ref("CertificateArn"),
        "SslSupportMethod": "sni-only",
        "MinimumProtocolVersion": "TLSv1.2_2021",
    }
    return {
        "Enabled": True,
        "Comment": ref("AWS::StackName"),
        "HttpVersion": "http2and3",
        "IPV6Enabled": True,
        "Aliases": when("HasDomain", [ref("Domain")], ref("AWS::NoValue")),
        "ViewerCertificate": when(
            "HasCertificate", own_certificate, {"CloudFrontDefaultCertificate": True}
        ),
        "Origins": [
            {
                "Id": "pages",
                "DomainName": attribute("PagesBucket", "RegionalDomainName"),
                "S3OriginConfig": {"OriginAccessIdentity": ""},
                "OriginAccessControlId": ref("PagesAccess"),
            },
            {
                "Id": "api",
                "DomainName": sub(gateway_host("RestApi")),
                "OriginPath": f"/{STAGE}",
                "CustomOriginConfig": {
                    "OriginProtocolPolicy": "https-only",
                    "OriginSSLProtocols": ["TLSv1.2"],
                },
                "OriginCustomHeaders": [
                    {"HeaderName": EDGE_HEADER, "HeaderValue": ref("AWS::StackId")}
                ],
            },
        ],
        "DefaultCacheBehavior": {
            "TargetOriginId": "pages",
            "ViewerProtocolPolicy": "redirect-to-https",
            "Compress": True,
            "CachePolicyId": _CACHING_OPTIMIZED,
            "ResponseHeadersPolicyId": ref("SecurityHeaders"),
            "FunctionAssociations": [
                {
                    "EventType": "viewer-request",
                    "FunctionARN": attribute("FolderToIndex", "FunctionARN"),
                }
            ],
        },
        "CacheBehaviors": [
            {
                "PathPattern": "/v1/*",
                "TargetOriginId": "api",
                "ViewerProtocolPolicy": "https-only",
                "AllowedMethods": ["GET", "HEAD", "OPTIONS", "PUT", "POST", "PATCH", "DELETE"],
                "CachePolicyId": _CACHING_DISABLED,
                "OriginRequestPolicyId": _ALL_VIEWER_EXCEPT_HOST,
                "ResponseHeadersPolicyId": ref("SecurityHeaders"),
            }
        ],
        # CloudFront would otherwise repeat a server error to everyone for ten seconds.
        "CustomErrorResponses": [
            {"ErrorCode": status, "ErrorCachingMinTTL": 0} for status in (404, 500, 502, 503, 504)
        ],
    }
