"""Checks of what is stored, and of whether it is running."""

from collections.abc import Iterator
from functools import partial

from chalicelib.accounts.organisations import Organisation, oldest_organisations
from chalicelib.core.job_runner import failed_jobs
from chalicelib.core.runtime import now, runtime
from chalicelib.health.report import Vitals
from chalicelib.inbound.sources import Source
from chalicelib.inbound.watch import Watch
from chalicelib.roster.units import Unit, crew_of
from rebato.doctor.finding import Finding


def check_installation() -> Iterator[Finding]:
    url = runtime().settings.public_url
    if url.startswith("https://"):
        yield Finding("address", "ok", url)
    else:
        fix = "Set REBATO_PUBLIC_URL to the https address of your TLS proxy."
        yield Finding("address", "warning", f"Phones and Twilio cannot safely use {url}.", fix)
    yield from _check_vitals(Vitals.take())
    organisations = oldest_organisations(1000)
    if not organisations:
        yield Finding("organisation", "problem", "There is none.", "Run `rebato init`.")
    for organisation in organisations:
        yield from _check_organisation(organisation)


def _check_vitals(vitals: Vitals) -> Iterator[Finding]:
    pulse = vitals.pulse
    if pulse.is_alive:
        yield Finding("heartbeat", "ok", f"The last one got through in {pulse.milliseconds} ms.")
    else:
        fix = "Start `rebato serve`, or give a new stack two minutes. Else see the runbook."
        yield Finding("heartbeat", "problem", "None has got through in 15 minutes.", fix)
    if vitals.jobs_are_stuck:
        message = f"A job has been due for {vitals.oldest_job_seconds} s."
        yield Finding("jobs", "problem", message, 'See "Jobs are stuck" in the runbook.')
    if dead := runtime().queue.dead_letters():
        yield Finding(
            "jobs", "problem", f"{dead} dead letters.", 'See "Dead letters" in the runbook.'
        )


def _check_organisation(organisation: Organisation) -> Iterator[Finding]:
    finding = partial(Finding, organisation.name)
    sources = {source.id: source.name for source in Source.all_of(organisation.id)}
    units = Unit.all_of(organisation.id)
    findings = [
        finding(
            "problem", f"{sources.get(watch.id)} has fallen silent.", "Ring it, and ask for a test."
        )
        for watch in Watch.all_of(organisation.id)
        if watch.is_silent
    ]
    findings += [
        finding(
            "warning", f"{unit.callsign} would alarm nobody.", "Put a member with a phone on duty."
        )
        for unit in units
        if not any(
            each.duty_at(now(), organisation.time_zone).is_on and (each.phone or each.devices)
            for each in crew_of(unit)
        )
    ]
    if not sources:
        findings.append(finding("warning", "No source may alarm.", "Add one in the console."))
    if failed := len(failed_jobs(organisation.id)):
        fix = "Retry them on the console's health page."
        findings.append(finding("problem", f"{failed} jobs were given up.", fix))
    yield from findings or [finding("ok", f"Units: {len(units)}. Sources: {len(sources)}.")]
