"""Checks that only a stack on AWS needs."""

from collections.abc import Iterator

from rebato.aws.stack import Stack
from rebato.doctor.finding import Finding

# A crew that opens its apps would use up a new account's quota, and hold up the next alarm.
_LEAST_CONCURRENCY = 100


def check_stack(stack: Stack) -> Iterator[Finding]:
    status, outputs = stack.describe()["StackStatus"], stack.outputs()
    if status in ("CREATE_COMPLETE", "UPDATE_COMPLETE"):
        yield Finding("stack", "ok", status)
    else:
        fix = "Read the stack's events in CloudFormation, then run `rebato deploy` again."
        yield Finding("stack", "warning", status, fix)

    sns = stack.session.client("sns")
    listed = sns.list_subscriptions_by_topic(TopicArn=outputs["AlertsTopic"])["Subscriptions"]
    if any(each.get("SubscriptionArn", "").startswith("arn:") for each in listed):
        yield Finding("alerts", "ok", "CloudWatch's alarms have a subscriber.")
    else:
        fix = "Deploy with --alert-email, and open the link that AWS mails to it."
        yield Finding("alerts", "problem", "Nobody hears CloudWatch's alarms.", fix)

    limits = stack.session.client("lambda").get_account_settings()["AccountLimit"]
    if (concurrency := limits["UnreservedConcurrentExecutions"]) < _LEAST_CONCURRENCY:
        fix = "Ask AWS to raise Lambda's quota of concurrent executions to 1,000."
        yield Finding("lambda", "problem", f"Only {concurrency} functions can run at once.", fix)

    if "MailRuleSet" in outputs:
        yield from check_mail(stack, outputs["MailRuleSet"], stack.parameters()["MailDomain"])
    else:
        yield Finding("mail", "warning", "No mail is received.", "Deploy with --mail-domain.")


def check_mail(stack: Stack, rule_set: str, domain: str) -> Iterator[Finding]:
    ses = stack.session.client("ses")
    rules = ses.describe_active_receipt_rule_set().get("Rules", [])
    identities = ses.get_identity_verification_attributes(Identities=[domain])
    verification = identities["VerificationAttributes"].get(domain)
    called = (
        action.get("LambdaAction", {}).get("FunctionArn", "")
        for rule in rules
        if rule.get("Enabled") and domain in rule.get("Recipients", [])
        for action in rule.get("Actions", [])
    )
    if not any(each.endswith(f":function:{stack.name}-mail") for each in called):
        fix = f"Make {rule_set} SES's active rule set, or copy its rule into the active one."
        yield Finding("mail route", "problem", f"SES does not bring {domain}'s mail here.", fix)
    elif verification is None or verification["VerificationStatus"] != "Success":
        fix = f"Verify {domain} as an identity in SES."
        yield Finding("mail", "problem", "SES has not verified the domain.", fix)
    else:
        yield Finding("mail", "ok", f"SES takes mail for {domain}. Its MX record was not checked.")
