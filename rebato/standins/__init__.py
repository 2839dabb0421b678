"""Stand-ins for FCM, Twilio and SNS: for the demo, drills and tests. They reach no phone."""
