"""Checks that only a stack on AWS needs."""

from collections.abc import Iterator

from rebato.aws.stack import Stack
from rebato.doctor.finding import Finding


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

    if "MailRuleSet" in outputs:
        yield from _check_mail(stack, outputs["MailRuleSet"], stack.parameters()["MailDomain"])
    else:
        yield Finding("mail", "warning", "No mail is received.", "Deploy with --mail-domain.")


def _check_mail(stack: Stack, rule_set: str, domain: str) -> Iterator[Finding]:
    ses = stack.session.client("ses")
    rules = ses.describe_active_receipt_rule_set().get("Rules", [])
    identities = ses.get_identity_verification_attributes(Identities=[domain])
    verification = identities["VerificationAttributes"].get(domain)
    if not any(domain in rule.get("Recipients", []) and rule.get("Enabled") for rule in rules):
        fix = f"Run: aws ses set-active-receipt-rule-set --rule-set-name {rule_set}"
        yield Finding("mail", "problem", f"No active SES rule takes mail for {domain}.", fix)
    elif verification is None or verification["VerificationStatus"] != "Success":
        fix = f"Verify {domain} as an identity in SES."
        yield Finding("mail", "problem", "SES has not verified the domain.", fix)
    else:
        yield Finding("mail", "ok", f"SES takes mail for {domain}. Its MX record was not checked.")
