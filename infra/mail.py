"""Mail in: SES stores it in S3, and then calls the mail function."""

from functions.ingestion import SES_PREFIX
from infra.cfn import Resources, arn, ref, resource
from infra.compute import function_id, may_invoke
from infra.jobs import worker_queue

_RECEIVES_IN_HALF_AN_HOUR = 60


def mail() -> Resources:
    function = function_id("mail")
    rule = {
        "Enabled": True,
        "Recipients": [ref("MailDomain")],
        "ScanEnabled": True,
        "Actions": [
            {"S3Action": {"BucketName": ref("FilesBucket"), "ObjectKeyPrefix": SES_PREFIX}},
            {"LambdaAction": {"FunctionArn": arn(function), "InvocationType": "Event"}},
        ],
    }
    return {
        "MailRuleSet": resource("SES::ReceiptRuleSet") | {"Condition": "HasMail"},
        # SES tries both actions when the rule is made.
        "MailRule": resource("SES::ReceiptRule", RuleSetName=ref("MailRuleSet"), Rule=rule)
        | {"Condition": "HasMail", "DependsOn": ["FilesBucketPolicy", "MailPermission"]},
        "MailPermission": may_invoke("mail", "ses", SourceAccount=ref("AWS::AccountId")),
        "MailRetries": resource(
            "Lambda::EventInvokeConfig",
            FunctionName=ref(function),
            Qualifier="$LATEST",
            # Lambda's own retries would wait a minute, and give up after three.
            MaximumRetryAttempts=0,
            DestinationConfig={"OnFailure": {"Destination": arn("MailQueue")}},
        ),
        **worker_queue("Mail", "mail", receives=_RECEIVES_IN_HALF_AN_HOUR),
    }
