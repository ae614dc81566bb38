"""Drives the console in headless Chromium, as a user would."""

import os
import shutil
from urllib.parse import parse_qsl, urlencode, urlsplit

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.select import Select

from running_server import wait_for

WIDE = (1280, 900)
TITLES = ".card .caption > a"


def start_chromium():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in (
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--disable-dev-shm-usage",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ):
        options.add_argument(flag)
    if os.geteuid() == 0:  # Chromium has no sandbox for root.
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    return webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)


class Page:
    """Every action returns once the page has nothing left to load."""

    def __init__(self, driver, server):
        self.driver = driver
        self.server = server

    def run(self, script, *arguments):
        return self.driver.execute_script(script, *arguments)

    def settle(self):
        wait_for(lambda: self.run("return !document.querySelector('[aria-busy]')"))

    def open(self, **address):
        self.driver.get(f"http://{self.server.http}/?{urlencode(address)}")
        self.settle()

    def reload(self):
        self.driver.refresh()
        self.settle()

    def back(self):
        self.driver.execute_async_script(
            "addEventListener('popstate', () => arguments[0](), {once: true}); history.back()"
        )
        self.settle()

    def resize(self, width, height):
        metrics = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)

    @property
    def address(self):
        url = urlsplit(self.driver.current_url)
        return dict(parse_qsl(url.query) + parse_qsl(url.fragment))

    @property
    def focus(self):
        return self.driver.switch_to.active_element

    def find(self, selector):
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map((e) => e.textContent)"
        return self.run(script, selector)

    def text(self, selector):
        (text,) = self.texts(selector)
        return text

    def click(self, label, within="body"):
        selector = f"{within} :is(a, button)"
        index = self.texts(selector).index(label)
        self.run(
            "return document.querySelectorAll(arguments[0])[arguments[1]]", selector, index
        ).click()
        self.settle()

    def choose(self, menu, label):
        Select(self.find(f"#{menu}")).select_by_visible_text(label)
        self.settle()

    def type(self, field, *keys):
        element = self.find(f"#{field}")
        element.clear()
        element.send_keys(*keys)
        self.settle()

    def press(self, *keys):
        webdriver.ActionChains(self.driver, duration=0).send_keys(*keys).perform()
        self.settle()

    def errors(self):
        """Exceptions and breaches of the security policy since the last call."""
        return [entry for entry in self.driver.get_log("browser") if entry["source"] != "network"]
