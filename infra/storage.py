"""The table, the buckets and the secret."""

from chalicelib.aws import table
from functions.ingestion import SES_PREFIX
from infra.cfn import Json, Resources, allow, arn, kept, policy, ref, resource, sub, when

NEVER_REPLACED = ("Table", "FilesBucket", "PagesBucket", "CodeBucket", "Secret")
SES_MAIL_KEPT_DAYS = 30
IMPORTS_PREFIX = "imports/"
IMPORTS_KEPT_DAYS = 7
ROOMS_PREFIX = "rooms/"


def foundation() -> Resources:
    """What exists before the rest: places for the code, the data and the settings."""
    return {
        **_bucket("CodeBucket"),
        # Here, because a rollback of the rest could not delete a protected table.
        "Table": kept(
            resource(
                "DynamoDB::Table",
                **table.SCHEMA,
                StreamSpecification={"StreamViewType": "NEW_IMAGE"},
                PointInTimeRecoverySpecification={"PointInTimeRecoveryEnabled": True},
                DeletionProtectionEnabled=True,
                TimeToLiveSpecification={"AttributeName": table.TTL_ATTRIBUTE, "Enabled": True},
            )
        ),
        "Secret": kept(
            resource(
                "SecretsManager::Secret",
                Description="Rebato's provider settings, written by `rebato deploy --settings`.",
                SecretString="{}",
            )
        ),
    }


def buckets() -> Resources:
    ses_may_store = allow(
        ["s3:PutObject"],
        sub(f"${{FilesBucket.Arn}}/{SES_PREFIX}*"),
        Principal={"Service": "ses.amazonaws.com"},
        Condition={"StringEquals": {"AWS:SourceAccount": ref("AWS::AccountId")}},
    )
    distribution = (
        "arn:${AWS::Partition}:cloudfront::${AWS::AccountId}:distribution/${Distribution}"
    )
    cloudfront_may_read = allow(
        ["s3:GetObject"],
        sub("${PagesBucket.Arn}/*"),
        Principal={"Service": "cloudfront.amazonaws.com"},
        Condition={"StringEquals": {"AWS:SourceArn": sub(distribution)}},
    )
    kept_days = {
        # Intake keeps a copy of its own. SES's is for mail that intake never got to.
        SES_PREFIX: SES_MAIL_KEPT_DAYS,
        # An import removes its own files within a day. This is for those of one that could not.
        IMPORTS_PREFIX: IMPORTS_KEPT_DAYS,
    }
    expiry = [
        {"Prefix": prefix, "ExpirationInDays": days, "Status": "Enabled"}
        for prefix, days in kept_days.items()
    ]
    return {
        **_bucket(
            "FilesBucket",
            ses_may_store,
            LifecycleConfiguration={"Rules": expiry},
            CorsConfiguration={"CorsRules": [_from_the_pages()]},
        ),
        **_bucket("PagesBucket", cloudfront_may_read),
    }


def _from_the_pages() -> Json:
    """The distribution's headers name this bucket, so naming its host here would be a cycle.

    The wildcard gives nothing away: it is an address's signature that admits a request.
    """
    return {
        "AllowedOrigins": [when("HasDomain", sub("https://${Domain}"), "https://*.cloudfront.net")],
        "AllowedMethods": ["GET", "PUT"],
        "AllowedHeaders": ["content-type", "if-none-match", "range"],
        "MaxAge": 3600,
    }


def _bucket(name: str, *grants: Json, **properties: object) -> Resources:
    blocks = ("BlockPublicAcls", "BlockPublicPolicy", "IgnorePublicAcls", "RestrictPublicBuckets")
    encryption = {"ServerSideEncryptionByDefault": {"SSEAlgorithm": "AES256"}}
    only_over_tls = {
        "Effect": "Deny",
        "Principal": "*",
        "Action": "s3:*",
        "Resource": [arn(name), sub(f"${{{name}.Arn}}/*")],
        "Condition": {"Bool": {"aws:SecureTransport": "false"}},
    }
    return {
        name: kept(
            resource(
                "S3::Bucket",
                BucketEncryption={"ServerSideEncryptionConfiguration": [encryption]},
                PublicAccessBlockConfiguration=dict.fromkeys(blocks, True),
                **properties,
            )
        ),
        f"{name}Policy": resource(
            "S3::BucketPolicy", Bucket=ref(name), PolicyDocument=policy(only_over_tls, *grants)
        ),
    }
