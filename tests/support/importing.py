"""Importing through the API, as the console does."""


class Upload:
    def __init__(self, world, api, kind, content, file_name="list.csv"):
        self._world, self._api = world, api
        content = content.encode() if isinstance(content, str) else content
        started = api.post("/v1/imports", kind=kind, file_name=file_name, size=len(content))
        self.id, size = started["id"], started["part_bytes"]
        self.path = f"/v1/imports/{self.id}"
        for number in reversed(range(started["part_count"])):
            response = self.send(number + 1, content[number * size : (number + 1) * size])
            assert response.status_code == 200, response.text

    def send(self, number, part):
        headers = {"Content-Type": "application/octet-stream"}
        return self._api.request(
            "PUT", f"{self.path}/parts/{number}", content=part, headers=headers
        )

    def __getitem__(self, name):
        return self._api.get(self.path)[name]

    def preview(self, **choices):
        self._api.post(f"{self.path}/preview", **choices)
        return self.finish()

    def confirm(self, api=None):
        (api or self._api).post(f"{self.path}/confirm")
        return self.finish()

    def finish(self):
        for _ in range(200):
            is_over = self["state"] not in ("reading", "applying")
            self._world.wait(seconds=1)
            if is_over:
                return self
        raise AssertionError("the import never ended")

    @property
    def tally(self):
        return {outcome: count for outcome, count in self["tally"].items() if count}

    @property
    def findings(self):
        found = self._api.get(f"{self.path}/findings")["items"]
        return [(each["row"], each["code"]) for each in found]


def imported(brigade, kind, content, by=None, **options):
    upload = (
        Upload(brigade.world, by or brigade.admin, kind, content, **options).preview().confirm()
    )
    assert upload["state"] == "done", upload["cause"]
    return upload
