"""The crew app's real service worker, with a test in the place of the browser's push service."""

import json
from base64 import urlsafe_b64encode

from rebato.demo.drill import wait_for
from tests.support.web_push import Subscriber

# A real `subscribe` would reach for the browser maker's servers.
_SUBSCRIBE = """(given => {
  const subscription = () => localStorage.subscribedWith ? {
    options: { applicationServerKey: Uint8Array.from(JSON.parse(localStorage.subscribedWith)) },
    toJSON: () => given,
    unsubscribe: async () => delete localStorage.subscribedWith,
  } : null;
  PushManager.prototype.getSubscription = async () => subscription();
  PushManager.prototype.subscribe = async ({ applicationServerKey }) => {
    localStorage.subscribedWith = JSON.stringify([...applicationServerKey]);
    return subscription();
  };
})"""

_SHOWN = """async () => (await registration.getNotifications()).map(each => ({
  title: each.title, body: each.body, stays: each.requireInteraction, silent: !!each.silent,
  vibrates: each.vibrate.length > 0, actions: each.actions.map(({ title }) => title),
}))"""

# Nothing can tap a notification from outside, and a made-up event may not open a window.
_TAP = """async action => {
  const [notification] = await registration.getNotifications();
  const event = new NotificationEvent("notificationclick", { notification, action });
  let work, opened;
  event.waitUntil = promise => { work = promise; };
  clients.openWindow = async url => { opened = url; };
  dispatchEvent(event);
  await work;
  return opened;
}"""


class PushedPhone:
    def __init__(self, stage, screens, member):
        self._network, self._origin = stage.network, stage.runtime.settings.public_url
        self.subscriber = Subscriber(stage.runtime.settings.stand_ins_url)
        self.page = page = screens.phone(member, service_workers="allow")
        given = {"endpoint": self.subscriber.endpoint, "keys": self.subscriber.keys}
        script = f"{_SUBSCRIBE}({json.dumps(given)})"
        page.evaluate(script)
        page.context.add_init_script(f"if (self.PushManager) {script}")
        page.context.grant_permissions(["notifications"])
        page.evaluate("navigator.serviceWorker.ready.then(() => {})")
        self._registrations = []
        self._devtools = page.context.new_cdp_session(page)
        self._devtools.on(
            "ServiceWorker.workerRegistrationUpdated",
            lambda event: self._registrations.extend(event["registrations"]),
        )
        self._devtools.send("ServiceWorker.enable")
        # Playwright hears events only while it is being called.
        wait_for("the worker", lambda: page.title() and self._registrations and self._workers())
        self.worker = self._workers()[0]

    def _workers(self):
        return self.page.context.service_workers

    def subscribed_with(self):
        key = self.page.evaluate("localStorage.subscribedWith")
        return key and urlsafe_b64encode(bytes(json.loads(key))).rstrip(b"=").decode()

    def close_app(self):
        self.page.goto("/crew/manifest.webmanifest")

    def awaits_push(self, notice, callout_path):
        def find():
            for each in self._network.to(self.subscriber.endpoint):
                message = self.subscriber.read(each)
                if message["notice"] == notice and callout_path.endswith(message["callout_id"]):
                    return each
            return None

        return wait_for(f"the push of {notice}", find)

    def gets(self, carried):
        """Returns once the worker has dealt with it."""
        self.worker.evaluate("""() => {
          const { waitUntil } = ExtendableEvent.prototype;
          self.dealtWith = new Promise(resolve => {
            PushEvent.prototype.waitUntil = function (work) {
              waitUntil.call(this, work);
              work.then(resolve, resolve);
            };
          });
        }""")
        self._devtools.send(
            "ServiceWorker.deliverPushMessage",
            {
                "origin": self._origin,
                "registrationId": self._registrations[0]["registrationId"],
                "data": self.subscriber.decrypt(carried),
            },
        )
        self.worker.evaluate("dealtWith.then(() => {})")

    def shown(self):
        return self.worker.evaluate(_SHOWN)

    def shows(self, text):
        """The only notification, once it holds the text."""

        def find():
            shown = self.shown()
            return len(shown) == 1 and text in shown[0]["title"] + shown[0]["body"] and shown[0]

        return wait_for(f"a notification with {text}", find)

    def taps(self, action=""):
        """Returns the address of the window that it opens, if it opens one."""
        return self.worker.evaluate(_TAP, action)
